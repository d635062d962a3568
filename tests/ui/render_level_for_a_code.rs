fn main() {
    const CODE: &const_qr::Qr = const_qr::qr!("A");
    const_qr::qr_png!(CODE, H);
//                    ^^^^ this code is already encoded; give the level and options to the `qr!` that made it
}
