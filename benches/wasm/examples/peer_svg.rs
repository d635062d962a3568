//! The module of `svg.rs`, written with fast_qr. `scripts/bench/wasm_size.py` measures it.

use std::hint::black_box;

use fast_qr::convert::svg::SvgBuilder;
use fast_qr::{ECL, QRBuilder};

/// The text and the result go through `black_box`, which stands for the bindings to JavaScript.
#[unsafe(no_mangle)]
pub extern "C" fn svg() {
    let text = black_box("https://example.com");
    black_box(SvgBuilder::default().to_str(&QRBuilder::new(text).ecl(ECL::M).build().unwrap()));
}
