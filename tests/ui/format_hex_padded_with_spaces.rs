use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:8x}");
//             ^^^^^^^^^ would pad with spaces; to pad with zeros, write `{id:08x}`
}
