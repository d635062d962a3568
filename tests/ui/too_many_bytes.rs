use const_qr::qr;

fn main() {
    qr!(b"\0\0\0\0\0\0\0\0", H, version = 1);
//      ^^^^^^^^^^^^^^^^^^^ data too long: 76 bits needed, 72 available in version 1 at level H; version 2 or level Q would fit
}
