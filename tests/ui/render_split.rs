fn main() {
    const_qr::qr_text!("A", split);
//                          ^^^^^ a render macro draws one code, so it cannot take `split`
}
