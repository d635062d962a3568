use const_qr::qr;

const TEXT: &str = "A";

fn main() {
    qr!(TEXT, M, mask = 8);
//                      ^ no mask 8: QR Code has masks 0 to 7
}
