use const_qr::qr_format;

fn main() {
    qr_format!("SN-{:.2x}", 256);
//                          ^^^ `256` must fit in 2 hex digits
}
