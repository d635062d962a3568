use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:099999}");
//             ^^^^^^^^^^^^^ `{id:099999}` is wider than any QR code
}
