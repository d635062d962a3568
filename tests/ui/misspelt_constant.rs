use const_qr::qr;

fn main() {
    qr!(URLL);
//      ^^^^ cannot find value `URLL`
}
