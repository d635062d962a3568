use const_qr::qr_format;

fn main() {
    let _ = qr_format!("{:02}", -1);
//                              ^^ takes an unsigned integer
}
