use const_qr::qr;

const TEXT: &str = "汉字";

fn main() {
    qr!(TEXT, M, rmqr, charset = hanzi);
//      ^^^^ rMQR has no Hanzi mode; use a full-size QR Code, or another charset
}
