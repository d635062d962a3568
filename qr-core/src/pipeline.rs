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

use crate::codewords::data_codewords;
use crate::codewords::interleave;
use crate::ground::error::Error;
use crate::ground::qr::{Label, Qr};
use crate::input::data::Data;
use crate::segments::checked::CheckedData;
use crate::segments::plan::Plan;
use crate::segments::selection;
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::symbol::format;
use crate::symbol::mask_choice;
use crate::symbol::masking;
use crate::symbol::paint;
use crate::symbol::placement;

pub(crate) const fn encode<const EXTRAS: bool>(
    options: &Options,
    data: Data<'_>,
    qr: &mut Qr,
    scratch: &mut [u8],
) -> Result<(), Error> {
    run::<EXTRAS>(options, &attempt!(CheckedData::new::<EXTRAS>(options, data)), qr, scratch)
}

/// `scratch` is no longer than the buffer of `qr`, and limits the version. On an error, `qr` is unchanged.
pub(crate) const fn run<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    qr: &mut Qr,
    scratch: &mut [u8],
) -> Result<(), Error> {
    let fit = attempt!(selection::select::<EXTRAS>(options, data, scratch.len(), scratch));
    let layout = &fit.layout;
    let modules = qr.modules.split_at_mut(layout.size.buffer_len()).0;
    data_codewords::write::<EXTRAS>(&Plan { data: *data, fit, choices: scratch }, modules);

    let scratch = scratch.split_at_mut(modules.len()).0;
    message::<EXTRAS>(layout, modules, scratch);
    place(layout, scratch.split_at(layout.message_len()).0, modules);
    function_patterns(layout, modules, scratch);
    let mask = match fit.mask() {
        Some(mask) => mask,
        None => mask_choice::choose::<EXTRAS>(layout, modules, scratch),
    };
    masking::toggle::<EXTRAS>(layout, mask, modules, scratch);
    qr.label = Label::new(layout.version(), layout.level, mask);
    Ok(())
}

pub(crate) const fn message<const EXTRAS: bool>(layout: &Layout, data: &[u8], message: &mut [u8]) {
    interleave::build(layout, data, message);
    if EXTRAS {
        interleave::close_half_codeword(layout, message);
    }
}

/// Puts the message in place. The function modules come out dark.
pub(crate) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    paint::function_patterns(layout, modules, None);
    placement::place(layout, message, modules);
}

/// Draws all function patterns but the format information, and marks their modules in `reserved`.
pub(crate) const fn function_patterns(layout: &Layout, modules: &mut [u8], reserved: &mut [u8]) {
    paint::function_patterns(layout, reserved, Some(modules));
    format::draw_version(layout, modules);
}
