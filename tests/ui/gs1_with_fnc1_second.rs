use const_qr::payload::Gs1;
use const_qr::qr;

fn main() {
    qr!(Gs1::new("(10)AB12"), fnc1_second = 37);
//      ^^^^^^^^^^^^^^^^^^^^ `fnc1_second` cannot go with `Gs1`
}
