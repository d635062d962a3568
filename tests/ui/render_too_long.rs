fn main() {
    const_qr::qr_svg!("HELLO WORLD", H, version = 1);
//                    ^^^^^^^^^^^^^ data too long: 74 bits needed, 72 available
}
