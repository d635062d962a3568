use const_qr::qr;

const TEXT: &str = "ä";

fn main() {
    qr!(TEXT, L, micro);
//      ^^^^ Micro QR has no ECI, which marks text beyond ASCII as UTF-8; use a full-size QR Code, or a charset that needs none: latin1, kanji or utf8-bare
}
