use const_qr::qr;

fn main() {
    qr!("abcdefghijkl", Q, max_version = 1);
//      ^^^^^^^^^^^^^^ data too long: 108 bits needed, 104 available in version 1 at level Q; version 2 or level M would fit
}
