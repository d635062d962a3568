use const_qr::qr;

fn main() {
    qr!("abcdefghijklmnopqr", L, version = 1);
//      ^^^^^^^^^^^^^^^^^^^^ data too long: 156 bits needed, 152 available in version 1 at level L; version 2 would fit
}
