use const_qr::qr_format;

fn main() {
    qr_format!("{device.id:04}");
//             ^^^^^^^^^^^^^^^^ put the value in a variable first
}
