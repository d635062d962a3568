use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{idd:04}-{idd:04x}");
//             ^^^^^^^^^^^^^^^^^^^^ cannot find value `idd` in this scope
}
