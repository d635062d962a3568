use const_qr::{Qr, qr};

trait Board {
    const URL: &str;
    const CODES: &[&Qr] = qr!(Self::URL, version = 2, split);
//                            ^^^^^^^^^ `split` cannot be used with a constant of `Self`
}

fn main() {}
