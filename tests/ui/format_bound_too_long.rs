use const_qr::qr_format;

fn main() {
    let link = "";
    qr_format!("{link:.63}", M, version = 4);
//             ^^^^^^^^^^^^ version 5 or level L would fit
}
