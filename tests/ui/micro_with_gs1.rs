use const_qr::qr;

fn main() {
    qr!("01", L, micro, gs1);
//                      ^^^ Micro QR has no FNC1, which GS1 data needs; use a full-size QR Code or rMQR
}
