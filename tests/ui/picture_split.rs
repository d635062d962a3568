fn main() {
    const_qr::qr_text!("A", split);
//                          ^^^^^ a picture shows one code, so it cannot take `split`
}
