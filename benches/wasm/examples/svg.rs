//! A WebAssembly module that turns text into SVG. `scripts/bench/wasm_size.py` measures it.

use std::hint::black_box;

use const_qr::render::Svg;
use const_qr::{Level, encode};

/// `black_box` takes the place of bindings to JavaScript, so that the optimiser can neither see the text nor drop the
/// result.
#[unsafe(no_mangle)]
pub extern "C" fn svg() {
    let text = black_box("https://example.com");
    black_box(Svg::new(&encode(text, Level::M).unwrap()).to_string());
}
