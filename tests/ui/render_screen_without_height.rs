fn main() {
    const_qr::qr_bitmap!("A", screen = 128);
//                                     ^^^ `screen` takes a width and a height, as in `screen = (128, 64)`
}
