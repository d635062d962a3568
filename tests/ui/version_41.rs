use const_qr::qr;

fn main() {
    qr!("A", M, version = 41);
//                        ^^ no such version: QR Code has versions 1 to 40
}
