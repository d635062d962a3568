use const_qr::qr;

fn main() {
    qr!("abcdefghijklmno", M, version = 1);
//      ^^^^^^^^^^^^^^^^^ data too long: 132 bits needed, 128 available in version 1 at level M; version 2 or level L would fit
}
