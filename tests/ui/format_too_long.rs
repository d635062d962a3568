use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("https://example.com/{id:08x}", M, version = 2);
//             ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ data too long: 236 bits needed, 224 available in version 2 at level M; version 3 or level L would fit
}
