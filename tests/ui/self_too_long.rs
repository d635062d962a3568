use const_qr::{Qr, qr};

struct Board;

impl Board {
    const URL: &str = "abcdefghijklmno";
    const CODE: &Qr = qr!(Self::URL, H, max_version = 2);
//                        ^^^^^^^^^ 128 available in version 2 at level H; version 3 or level Q would fit
}

const WIDTH: usize = Board::CODE.width();

fn main() {}
