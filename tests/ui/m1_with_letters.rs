use const_qr::qr;

fn main() {
    qr!("AB", L, version = M1);
//      ^^^^ the data needs alphanumeric mode, which version M1 lacks; use M2 or larger
}
