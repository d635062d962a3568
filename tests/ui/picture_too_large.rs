fn main() {
    const_qr::qr_text!("A", scale = 9000);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ a baked picture may take at most 64 MiB
}
