fn main() {
    const N: u32 = 1;
    const_qr::qr_png!(N);
//  ^^^^^^^^^^^^^^^^^^^^ a render macro takes a const `&Qr` or the same data as `qr!`, and not `u32`
}
