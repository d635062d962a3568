use const_qr::qr_format;

fn main() {
    qr_format!("{device.id:04}");
//             ^^^^^^^^^^^^^^^^ pass the value as an argument
}
