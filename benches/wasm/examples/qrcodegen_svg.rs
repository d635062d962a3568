//! The same WebAssembly module as `svg.rs`, written with qrcodegen. `scripts/bench/wasm_size.py` measures it.

use std::fmt::Write;
use std::hint::black_box;

use qrcodegen::{QrCode, QrCodeEcc};

/// qrcodegen has no renderer, so this writes the least SVG that shows the code: a square for each dark module.
#[unsafe(no_mangle)]
pub extern "C" fn svg() {
    let code = QrCode::encode_text(black_box("https://example.com"), QrCodeEcc::Medium).unwrap();
    let (size, side) = (code.size(), code.size() + 8);
    let mut svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 -4 {side} {side}"><path d=""#);
    for (x, y) in (0..size).flat_map(|y| (0..size).map(move |x| (x, y))).filter(|&(x, y)| code.get_module(x, y)) {
        write!(svg, "M{x} {y}h1v1h-1z").unwrap();
    }
    black_box(svg + r#""/></svg>"#);
}
