//! The renderers, and the macros that bake their output.

mod data_uris;
mod png_files;
mod render_macros;
mod runs;
mod terminals;
mod text_lines;
mod views;

use const_qr::{Mode, QrBuf};
use fastrand::Rng;

use crate::support::{encoded, encoder_for, layouts, text_in};

/// A symbol of each version. They alternate between being full of random digits, and being nearly all padding, whose
/// bytes repeat.
fn every_version() -> Vec<QrBuf> {
    let (mut random, mut layouts) = (Rng::with_seed(11), Vec::from_iter(layouts()));
    layouts.dedup_by_key(|layout| layout.version());
    let codes = layouts.iter().enumerate().map(|(index, layout)| {
        let (encoder, digits) = (encoder_for(layout), text_in(Mode::Numeric, &mut random, 7089));
        let most = Vec::from_iter(1..=digits.len()).partition_point(|&len| encoder.measure(&digits[..len]).is_ok());
        encoded(encoder, &digits[..if index % 2 == 1 { most } else { 1 }])
    });
    codes.collect()
}
