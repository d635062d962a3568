use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{:04}", id);
//             ^^^^^^^^^^ `qr_format!` takes no positional arguments, so name a variable
}
