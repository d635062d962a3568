use const_qr::payload::Epc;
use const_qr::qr;

fn main() {
    qr!(Epc::new("Müller", "DE89370400440532013000"), charset = latin1);
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ an `Epc` declares that its text is UTF-8
}
