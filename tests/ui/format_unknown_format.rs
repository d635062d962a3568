use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:08b}");
//             ^^^^^^^^^^ `{id:08b}` has a format that `qr_format!` does not support; use `{id:.32}`
}
