use const_qr::qr_bitmap;

fn main() {
    qr_bitmap!(const_qr::qr!("A"), scale = 3, screen = (128, 64));
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ screen too small: 87x87 pixels needed, 128x64 available; use a smaller scale, quiet zone or version
}
