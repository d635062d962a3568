use const_qr::qr_format;

const VOLTS: f32 = 3.3;

fn main() {
    qr_format!("V{VOLTS}");
//             ^^^^^^^^^^ takes a const `&str` or a const integer, not a `f32`
}
