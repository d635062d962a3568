use const_qr::qr;

fn main() {
    qr!("A", mask = 1 +);
//                    ^ expected an expression after `+`
}
