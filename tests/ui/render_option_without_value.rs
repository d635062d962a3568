fn main() {
    const_qr::qr_svg!("A", scale);
//                         ^^^^^ `scale` needs a value: `scale = ...`
}
