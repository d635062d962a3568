use const_qr::qr_format;

fn main() {
    let lot = "A1";
    qr_format!("(10){lot:.20}", gs1);
//             ^^^^^^^^^^^^^^^ use the payload `Gs1::new(
}
