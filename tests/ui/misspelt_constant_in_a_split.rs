use const_qr::qr;

fn main() {
    qr!(URLL, L, split);
//      ^^^^ cannot find value `URLL`
}
