use const_qr::qr;

fn main() {
    qr!("A", , M);
//           ^ expected an expression
}
