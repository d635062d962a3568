use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:6}");
//             ^^^^^^^^ takes text or bytes, not `u32`
}
