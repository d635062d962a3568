fn main() {
    const_qr::qr_png!("A", scale = 0);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ the scale must be at least 1
}
