use const_qr::qr;

fn main() {
    qr!("A", M version = 2);
//             ^^^^^^^ expected `,`
}
