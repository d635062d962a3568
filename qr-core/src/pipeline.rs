//! The one encoder: every stage, in order.
//!
//! It works in the caller's buffer and one more of the same size, and the two take turns:
//!
//! | Stage            | `modules`        | `scratch`        |
//! |------------------|------------------|------------------|
//! | segments         | untouched        | choices          |
//! | data codewords   | data codewords   |                  |
//! | interleaving     |                  | message          |
//! | placement        | unmasked symbol  |                  |
//! | mask and format  | finished symbol  | function modules |
//!
//! `EXTRAS` is off for a plain QR Code from text or bytes. That compiles out charsets, FNC1,
//! Structured Append, Micro QR and rMQR, so a program that names none of them links none.
//! `SCORER` is off when the mask is fixed, to the same end.
//!
//! Most steps are never inlined, so that each has the stack to itself.

use crate::codewords::{data_codewords, interleave};
use crate::input::data::Data;
use crate::segments::checked::CheckedData;
use crate::segments::selection::{self, Fit};
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::symbol::{format, function_patterns, mask_choice, masking, placement};
use crate::types::error::Error;
use crate::types::qr::{Metadata, Qr};

/// `scratch` is no longer than the buffer of `qr`, and limits the version. On an error, `qr` is unchanged.
pub(crate) const fn encode<const EXTRAS: bool, const SCORER: bool>(
    options: &Options,
    data: Data<'_>,
    qr: &mut Qr,
    scratch: &mut [u8],
) -> Result<(), Error> {
    // In a block, so that the later stages can reuse the stack of this one.
    let layout = {
        let data = attempt!(CheckedData::new::<EXTRAS>(options, data));
        let Some(layout) = to_codewords::<EXTRAS>(options, &data, qr, scratch) else {
            return Err(selection::explain::<EXTRAS>(options, &data, scratch.len()));
        };
        layout
    };
    to_symbol::<EXTRAS, SCORER>(&layout, options.mask, qr, scratch);
    Ok(())
}

/// The first stage alone: the symbol that `data` needs.
pub(crate) const fn measure<const EXTRAS: bool>(options: &Options, data: Data<'_>) -> Result<Fit, Error> {
    selection::select::<EXTRAS>(options, &attempt!(CheckedData::new::<EXTRAS>(options, data)), usize::MAX, &mut [])
}

/// The first half of [`encode`]: picks the symbol, if any will do, and leaves its data codewords in the buffer of `qr`.
#[inline(always)]
pub(crate) const fn to_codewords<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    qr: &mut Qr,
    scratch: &mut [u8],
) -> Option<Layout> {
    let Some(fit) = &selection::find::<EXTRAS>(options, data, scratch.len(), scratch) else { return None };
    data_codewords::write::<EXTRAS>(&fit.layout, data, scratch, &mut qr.modules);
    Some(fit.layout)
}

/// The second half: turns those codewords into the symbol, with the best mask unless one is given.
#[inline(always)]
pub(crate) const fn to_symbol<const EXTRAS: bool, const SCORER: bool>(
    layout: &Layout,
    mask: Option<u8>,
    qr: &mut Qr,
    scratch: &mut [u8],
) {
    let len = layout.size.buffer_len();
    let (modules, scratch) = (qr.modules.split_at_mut(len).0, scratch.split_at_mut(len).0);
    message::<EXTRAS>(layout, modules, scratch);
    place(layout, scratch.split_at(layout.message_len()).0, modules);
    function_patterns(layout, modules, scratch);
    let mask = match mask {
        Some(mask) => mask,
        None if SCORER => mask_choice::choose::<EXTRAS>(layout, modules, scratch),
        None => panic!("without the scorer, the mask is fixed"),
    };
    masking::toggle::<EXTRAS>(layout, mask, modules, scratch);
    qr.metadata = Metadata::new(layout.version(), layout.level, mask);
}

#[inline(never)]
pub(crate) const fn message<const EXTRAS: bool>(layout: &Layout, data: &[u8], message: &mut [u8]) {
    interleave::build(layout, data, message);
    if EXTRAS {
        interleave::close_half_codeword(layout, message);
    }
}

/// Puts the message in place. The function modules come out dark.
#[inline(always)]
pub(crate) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    function_patterns::draw(layout, modules, None);
    placement::place(layout, message, modules);
}

/// Draws all function patterns but the format information, and marks their modules in `reserved`.
#[inline(always)]
pub(crate) const fn function_patterns(layout: &Layout, modules: &mut [u8], reserved: &mut [u8]) {
    function_patterns::draw(layout, reserved, Some(modules));
    format::draw_version(layout, modules);
}
