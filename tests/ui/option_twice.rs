use const_qr::qr;

fn main() {
    qr!("A", M, mask = 1, mask = 2);
//                               ^ `mask` is given twice
}
