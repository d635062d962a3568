use const_qr::qr;

fn main() {
    qr!("A", M, mask);
//              ^^^^ `mask` needs a value: `mask = ...`
}
