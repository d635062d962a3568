use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("{id:07000}{id:07000}");
//             ^^^^^^^^^^^^^^^^^^^^^^ no level or version would fit
}
