use const_qr::qr;

fn main() {
    qr!(123);
//      ^^^ expected text or bytes, such as "123" or b"\x01"
}
