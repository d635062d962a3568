use const_qr::qr_format;

fn main() {
    let volts = 3.3f32;
    qr_format!("V{:.5}", volts * 2.0);
//                       ^^^^^^^^^^^ format a float or another `Display` type into a buffer
}
