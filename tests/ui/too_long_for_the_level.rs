use const_qr::qr;

const BYTES: [u8; 1274] = [0; 1274];

fn main() {
    qr!(BYTES, H);
//      ^^^^^ data too long: 10212 bits needed, 10208 available in version 40 at level H; level Q would fit
}
