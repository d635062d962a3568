use const_qr::payload::Gs1;
use const_qr::qr;

fn main() {
    qr!(Gs1::new("(10)AB12"), micro);
//      ^^^^^^^^^^^^^^^^^^^^ Micro QR has no FNC1
}
