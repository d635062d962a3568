//! The encoder: every stage, in order.
//!
//! It works in two buffers of the same size. The table shows what each stage writes to them:
//!
//! | Stage             | `modules`        | `scratch`            |
//! |-------------------|------------------|----------------------|
//! | segments          | untouched        | the search's choices |
//! | data codewords    | data codewords   |                      |
//! | interleaving      |                  | message              |
//! | placement         | unmasked symbol  |                      |
//! | mask and format   | finished symbol  | function modules     |
//!
//! "Extras" are all features beyond a plain QR Code of text or bytes: charsets, FNC1, Structured Append,
//! `Segment`s, Micro QR and rMQR. The first two stages have a const parameter `EXTRAS`. When it is false, the
//! code for those features is compiled out.
//!
//! The later stages have a fast and a compact form, chosen by the parameter `FAST`. Normally that parameter
//! is the constant `FAST` from `types/tuning.rs`. `qr!` always uses the fast form: it encodes at compile
//! time, so code size does not matter, and const evaluation of the fast form takes less time.
//!
//! The functions that choose between stages are always inlined. Where the options are constant, the optimiser
//! then drops what the program does not use: the extras, or the code that scores the masks if the mask is
//! fixed. The stages themselves are never inlined, so that the binary has one copy of each, and only one
//! stage's local variables are on the stack at a time.

use crate::codewords::{data_codewords, interleave};
use crate::input::data::Data;
use crate::input::segment::Segment;
use crate::segments::checked::CheckedData;
use crate::segments::refusal;
use crate::segments::selection::{self, Fit};
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::symbol::{format, function_patterns, mask_choice, placement};
use crate::types::bounds::split_mut;
use crate::types::error::Error;
use crate::types::view::Metadata;

/// Encodes `data` into `modules`. On an error, `modules` is unchanged.
///
/// The length of `scratch` limits the version, and `modules` must be at least as long.
#[inline(always)]
pub(crate) const fn encode<const FAST: bool>(
    options: &Options,
    data: Data<'_>,
    modules: &mut [u8],
    scratch: &mut [u8],
) -> Result<Metadata, Error> {
    let Options { extras, mask, .. } = *options;
    let (bytes, is_utf8) = (data.bytes(), matches!(data, Data::Text(_)));
    let layout = &mut Layout::blank(options.family);
    const_try!(match data {
        Data::Segments(segments) => segments_to_codewords(options, segments, layout, modules, scratch),
        _ if extras => bytes_to_codewords::<true>(options, bytes, is_utf8, layout, modules, scratch),
        _ => bytes_to_codewords::<false>(options, bytes, is_utf8, layout, modules, scratch),
    });
    Ok(codewords_to_symbol::<FAST>(layout, extras, mask, modules, scratch))
}

/// Runs only the first stage, which finds the symbol that `data` needs.
pub(crate) const fn measure<const EXTRAS: bool>(options: &Options, data: Data<'_>) -> Result<Fit, Error> {
    selection::select::<EXTRAS>(options, &const_try!(CheckedData::new::<EXTRAS>(options, data)), usize::MAX, &mut [])
}

#[inline]
const fn bytes_to_codewords<const EXTRAS: bool>(
    options: &Options,
    bytes: &[u8],
    is_utf8: bool,
    layout: &mut Layout,
    modules: &mut [u8],
    scratch: &mut [u8],
) -> Result<(), Error> {
    match &CheckedData::from_bytes::<EXTRAS>(options, bytes, is_utf8) {
        Ok(data) => checked_to_codewords::<EXTRAS>(options, data, layout, modules, scratch),
        Err(error) => Err(*error),
    }
}

#[inline]
const fn segments_to_codewords(
    options: &Options,
    segments: &[Segment<'_>],
    layout: &mut Layout,
    modules: &mut [u8],
    scratch: &mut [u8],
) -> Result<(), Error> {
    checked_to_codewords::<true>(
        options,
        &const_try!(CheckedData::from_segments(options, segments)),
        layout,
        modules,
        scratch,
    )
}

/// The first half of [`encode`]. It picks the symbol, and writes its data codewords to `modules`.
///
/// The symbol's `layout` is written in place, which takes less code and stack than returning it.
#[inline(always)]
pub(crate) const fn checked_to_codewords<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    layout: &mut Layout,
    modules: &mut [u8],
    scratch: &mut [u8],
) -> Result<(), Error> {
    let Some(fit) = &selection::find::<EXTRAS>(options, data, scratch.len(), scratch) else {
        return Err(refusal::explain::<EXTRAS>(options, data, scratch.len()));
    };
    *layout = fit.layout;
    data_codewords::write::<EXTRAS>(layout, data, scratch, modules);
    Ok(())
}

/// The second half of [`encode`]. It turns the data codewords into the symbol, and chooses the mask
/// unless one is given.
#[inline(always)]
pub(crate) const fn codewords_to_symbol<const FAST: bool>(
    layout: &Layout,
    extras: bool,
    mask: Option<u8>,
    modules: &mut [u8],
    scratch: &mut [u8],
) -> Metadata {
    // The fast stages read and write whole words, which is quickest if the buffers go on past the symbol.
    let len = if FAST { scratch.len() } else { layout.size.buffer_len() };
    let (modules, scratch) = (split_mut(modules, len).0, split_mut(scratch, len).0);
    build_message::<FAST>(layout, extras, modules, scratch);
    // Zeros after the message make no difference to the symbol, and let the fast placement read whole words.
    let zeros = if FAST { 8 } else { 0 };
    let message = split_mut(scratch, layout.message_len() + zeros).0;
    if FAST && let Some(end) = message.last_chunk_mut() {
        *end = [0; 8];
    }
    place::<FAST>(layout, message, modules);
    draw_patterns(layout, modules, scratch);
    layout.metadata(mask_choice::apply::<FAST>(layout, extras, mask, modules, scratch))
}

/// Adds the check codewords to the data codewords, and interleaves them all into `message`.
#[inline(always)]
pub(crate) const fn build_message<const FAST: bool>(layout: &Layout, extras: bool, data: &[u8], message: &mut [u8]) {
    interleave::build::<FAST>(layout, data, message);
    if extras {
        interleave::close_half_codeword(layout, message);
    }
}

/// Places the message in `modules`. The modules of the function patterns may be left in any state, for
/// `draw_patterns` to overwrite.
#[inline(always)]
pub(crate) const fn place<const FAST: bool>(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    function_patterns::draw(layout, modules, None);
    placement::place::<FAST>(layout, message, modules);
}

/// Draws every function pattern except the format information, and marks their modules in `reserved`.
#[inline(always)]
pub(crate) const fn draw_patterns(layout: &Layout, modules: &mut [u8], reserved: &mut [u8]) {
    function_patterns::draw(layout, reserved, Some(modules));
    format::draw_version(layout, modules);
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use super::*;
    use crate::standard::{families, micro::MICRO, qr_code::STANDARD, rmqr::RMQR};
    use crate::symbol::{masking, score::penalty::Penalty};
    use crate::types::level::Level;

    /// The symbol for `data`, its mask, and the penalties of one mask if it is a QR Code.
    fn symbol<const FAST: bool>(layout: &Layout, data: &[u8]) -> (Vec<u8>, u8, Option<Penalty>) {
        let (mut modules, mut scratch) = (data.to_vec(), vec![0xA5; data.len()]);
        let mask = codewords_to_symbol::<FAST>(layout, true, None, &mut modules, &mut scratch).mask;
        let finished = modules.clone();
        masking::toggle::<FAST>(layout, mask, &mut modules, &scratch);
        let is_scored = layout.family.family == STANDARD.family;
        let penalty = is_scored.then(|| mask_choice::penalty::<FAST>(layout, data[0] % 8, &mut modules, &scratch));
        (finished, mask, penalty)
    }

    /// The other tests run only the form, fast or compact, that their target uses. This one checks that both
    /// forms give the same results.
    #[test]
    fn the_fast_and_the_compact_stages_agree() {
        let mut state = 1u32;
        for family in [&STANDARD, &MICRO, &RMQR] {
            for (size, level) in families::sizes(family).flat_map(|size| Level::ALL.map(|level| (size, level))) {
                // One level is enough for the large versions, which take most of the time.
                if !size.has_level(level) || size.height > 45 && size.number % 4 != level as u8 {
                    continue;
                }
                let layout = Layout { family, size, level };
                let mut random_byte = || {
                    state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                    (state >> 24) as u8
                };
                let mut data: Vec<u8> = (0..size.buffer_len()).map(|_| random_byte()).collect();
                if !layout.data_bits().is_multiple_of(8) {
                    data[layout.data_len() - 1] &= 0xF0;
                }
                assert_eq!(symbol::<true>(&layout, &data), symbol::<false>(&layout, &data), "{layout:?}");
            }
        }
    }
}
