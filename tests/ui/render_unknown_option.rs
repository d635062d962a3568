fn main() {
    const_qr::qr_png!("A", size = 200);
//                         ^^^^ unknown option; `qr_png!` takes `scale`, `width`, `quiet_zone`, `dark`, `light`, `dpi`, `pixels_per_metre`, and, unless it is given a `&Qr`, the level and the options of `qr!`
}
