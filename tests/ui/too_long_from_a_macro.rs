use const_qr::qr;

fn main() {
    qr!(concat!("abcdefgh", "ijklmno"), H, version = 2);
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ data too long: 132 bits needed, 128 available in version 2 at level H; version 3 or level Q would fit
}
