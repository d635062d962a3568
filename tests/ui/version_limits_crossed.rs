use const_qr::qr;

fn main() {
    qr!("A", M, min_version = 5, max_version = 4);
//                                             ^ no version is within the limits: the minimum version must not be above the maximum version, or taller than the maximum height
}
