//! The same WebAssembly module as `svg.rs`, written with fast_qr. `scripts/bench/wasm_size.py` measures it.

use std::hint::black_box;

use fast_qr::convert::svg::SvgBuilder;
use fast_qr::{ECL, QRBuilder};

/// `black_box` takes the place of bindings to JavaScript, so that the optimiser can neither see the text nor drop the
/// result.
#[unsafe(no_mangle)]
pub extern "C" fn svg() {
    let text = black_box("https://example.com");
    black_box(SvgBuilder::default().to_str(&QRBuilder::new(text).ecl(ECL::M).build().unwrap()));
}
