use const_qr::payload::Epc;
use const_qr::qr;

fn main() {
    qr!(Epc::new("Payee", "DE89 3704 0044 0532 0130 01"));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ the check digits of the IBAN do not match it
}
