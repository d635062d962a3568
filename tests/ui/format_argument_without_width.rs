use const_qr::qr_format;

fn main() {
    let device = (7u32,);
    qr_format!("SN-{}", device.0);
//                      ^^^^^^^^ `{}` has no width, so it must be a const
}
