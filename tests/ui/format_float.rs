use const_qr::qr_format;

fn main() {
    let volts = 3.3f32;
    qr_format!("{volts:04}");
//             ^^^^^^^^^^^^ takes an unsigned integer, not `f32`
}
