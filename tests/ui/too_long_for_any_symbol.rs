use const_qr::qr;

const BYTES: [u8; 2954] = [0; 2954];

fn main() {
    qr!(BYTES, L);
//      ^^^^^ data too long: 23652 bits needed, 23648 available in version 40 at level L; no level or version would fit, so shorten the data or `split` it
}
