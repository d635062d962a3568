use const_qr::qr_format;

const ID: u32 = 7;

fn main() {
    qr_format!("SN-{ID}");
//             ^^^^^^^^^ a field with no width must name a const `&str`, not a `u32`
}
