use const_qr::qr_format;

fn main() {
    let id = 7i32;
    qr_format!("{id:04}-{id:.4x}");
//             ^^^^^^^^^^^^^^^^^^ takes an unsigned integer, not `i32`
}
