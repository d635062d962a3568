use const_qr::qr;

fn main() {
    let url = String::new();
    qr!(&url, L);
//      ^^^^ `url` is not a constant
}
