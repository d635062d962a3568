use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:x}");
//             ^^^^^^^^ `{id:x}` needs a width of at least 1, as in `{id:08x}`
}
