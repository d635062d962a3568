use const_qr::{Qr, qr};

trait Board {
    const URL: &str;
    const CODE: &Qr = qr!(Self::URL, Q);
//                        ^^^^^^^^^ give a `version` or a `max_version`
}

fn main() {}
