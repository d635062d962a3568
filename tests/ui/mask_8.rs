use const_qr::qr;

fn main() {
    qr!("A", M, mask = 8);
//                     ^ no mask 8: QR Code has masks 0 to 7
}
