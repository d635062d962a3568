use const_qr::qr;

fn main() {
    qr!();
//  ^^^^^ expected the data to encode, as in `qr!("TEXT", M)`
}
