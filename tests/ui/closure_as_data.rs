use const_qr::qr;

fn main() {
    qr!(|a, b| a);
//      ^ expected a constant, not a closure
}
