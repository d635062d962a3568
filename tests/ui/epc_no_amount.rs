use const_qr::payload::Epc;
use const_qr::qr;

fn main() {
    qr!(Epc::new("Payee", "DE89370400440532013000").cents(0));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ the amount in `cents` must be from 1
}
