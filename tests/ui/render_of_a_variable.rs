fn main() {
    let url = "A";
    const_qr::qr_png!(url);
//                    ^^^ `qr_png!` runs at compile time, and `url` is not a constant
}
