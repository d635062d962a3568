use const_qr::qr;

fn main() {
    qr!("1", H, micro);
//           ^ Micro QR has no level H; use L, M or Q, or a full-size QR Code
}
