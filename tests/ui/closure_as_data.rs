use const_qr::qr;

fn main() {
    qr!(|a, b| a);
//      ^ expected a value, not a closure
}
