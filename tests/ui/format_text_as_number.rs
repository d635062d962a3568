use const_qr::qr_format;

fn main() {
    let key = "secret";
    qr_format!("{key:06}");
//             ^^^^^^^^^^ takes an unsigned integer, not `&str`
}
