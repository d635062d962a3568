//! Text from `format_args!`, gathered on the stack.

use core::fmt;

use crate::input::stats::InputStats;
use crate::segments::checked::CheckedData;
use crate::segments::selection;
use crate::standard::options::Options;
use crate::types::error::Error;

/// Keeps the start of what is written to it, and counts all of it.
struct Gathered<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl fmt::Write for Gathered<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.len.saturating_add(text.len());
        if let Some(room) = self.bytes.get_mut(self.len..end) {
            room.copy_from_slice(text.as_bytes());
        }
        self.len = end;
        Ok(())
    }
}

/// Formats text for a symbol in a buffer of `N` bytes. None holds twice as many bytes of text.
pub(crate) fn gather<'a, const EXTRAS: bool, const N: usize>(
    options: &Options,
    text: fmt::Arguments<'_>,
    room: &'a mut [[u8; N]; 2],
) -> Result<&'a str, Error> {
    let mut gathered = Gathered { bytes: room.as_flattened_mut(), len: 0 };
    let failed = Error::Invalid { reason: "a value in the text could not be formatted: its `fmt` gave an error" };
    fmt::write(&mut gathered, text).map_err(|_| failed)?;
    match gathered.bytes.get(..gathered.len) {
        Some(bytes) => str::from_utf8(bytes).map_err(|_| failed),
        None => Err(too_long::<EXTRAS>(options, gathered.len, N)),
    }
}

/// The error for `len` bytes that were not kept. What it offers would hold them whatever they were.
#[cold]
fn too_long<const EXTRAS: bool>(options: &Options, len: usize, room: usize) -> Error {
    /// More than ECI, FNC1 and the header of a byte segment take.
    const HEADER_BITS: u32 = 48;
    let as_digits = InputStats::of_length(len);
    let min_bits = u32::try_from(len).unwrap_or(u32::MAX).saturating_mul(8).saturating_add(HEADER_BITS);
    let mut error =
        selection::explain::<EXTRAS>(options, &CheckedData::oversized(InputStats { min_bits, ..as_digits }), room);
    if let Error::TooLong { needed_bits, .. } = &mut error {
        *needed_bits = as_digits.min_bits;
    }
    error
}
