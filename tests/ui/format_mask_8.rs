use const_qr::qr_format;

const SITE: &str = "https://example.com";

fn main() {
    let id = 7u32;
    qr_format!("{SITE}/{id:04}", M, mask = 8);
//                                         ^ no mask 8
}
