use const_qr::{Qr, qr};

trait Board {
    const URL: &str;
    const CODES: &[&Qr] = qr!(Self::URL, version = 2, split);
//                            ^^^^^^^^^ `split` cannot follow a constant of `Self`
}

fn main() {}
