use const_qr::qr;

fn main() {
    qr!("A", M, min_version = 5, max_version = 4);
//                                             ^ no version is within the limits: the least version must not be above the greatest, or taller than the greatest height
}
