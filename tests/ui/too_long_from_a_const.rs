use const_qr::qr;

const TEXT: &str = "abcdefghijklmno";

fn main() {
    qr!(TEXT, H, version = 2);
//      ^^^^ data too long: 132 bits needed, 128 available in version 2 at level H; version 3 or level Q would fit
}
