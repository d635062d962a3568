use const_qr::qr;

const TEXT: String = String::new();

fn main() {
    qr!(TEXT);
//  ^^^^^^^^^ `qr!` takes constant text, bytes, a `Wifi` or `Segment`s, and not `String`
}
