use const_qr::qr;

fn main() {
    qr!(version = 2);
//      ^^^^^^^^^^^ expected the data to encode
}
