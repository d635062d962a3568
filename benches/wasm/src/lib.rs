//! The matrix benchmark as a WebAssembly module. `../../in_node.rs` builds and runs it.

#[path = "../../matrix.rs"]
mod matrix;
#[path = "../../texts.rs"]
#[expect(dead_code, reason = "only full-size codes are timed here")]
mod texts;
#[path = "../../timing.rs"]
mod timing;

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    safe fn microseconds() -> f64;
    safe fn report(number: f64);
}

/// For each kind of text, reports a hash of the symbols, const-qr's time and fast_qr's time.
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    for texts in texts::KINDS.map(texts::texts) {
        report(matrix::digest(&texts).into());
        timing::best_times(&[matrix::ours, matrix::fast_qr], &texts, || microseconds())
            .into_iter()
            .for_each(|time| report(time));
    }
}
