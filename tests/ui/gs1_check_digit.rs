use const_qr::payload::Gs1;
use const_qr::qr;

fn main() {
    qr!(Gs1::new("(01)09501101530004"));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ GS1 (01) has the check digit 4, but its other digits give 3
}
