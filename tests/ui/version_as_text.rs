use const_qr::qr;

fn main() {
    qr!("A", M, version = "3");
//                        ^^^ `version` must be a number from 1 to 40, or a name such as `M3` or `R11x27`
}
