use const_qr::qr_format;

const SITE: &str = "https://example.com";

fn main() {
    qr_format!(SITE);
//             ^^^^ expected a string literal as the template
}
