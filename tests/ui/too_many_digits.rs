use const_qr::qr;

fn main() {
    qr!("123456789012345678", H, version = 1);
//      ^^^^^^^^^^^^^^^^^^^^ data too long: 74 bits needed, 72 available in version 1 at level H; version 2 or level Q would fit
}
