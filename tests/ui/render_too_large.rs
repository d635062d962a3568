fn main() {
    const_qr::qr_text!("A", scale = 9000);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ a render macro makes at most 64 MiB
}
