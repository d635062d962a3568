use const_qr::qr_format;

const SITE: &str = "https://example.com";

fn main() {
    let id = 7u32;
    qr_format!("{SIET}/{id:08x}");
//             ^^^^^^^^^^^^^^^^^ cannot find value `SIET` in this scope
}
