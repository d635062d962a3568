//! Formats the text of `Encoder::encode_fmt` into a buffer on the stack.

use core::fmt;

use crate::input::stats::InputStats;
use crate::segments::checked::CheckedData;
use crate::segments::refusal;
use crate::standard::options::Options;
use crate::types::error::Error;

/// A writer that keeps the text while it fits, and counts its full length either way.
struct CountingWriter<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl fmt::Write for CountingWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // A loop, because `copy_from_slice` would pull panic code and `memcpy` into the binary.
        for (target, byte) in self.bytes.iter_mut().skip(self.len).zip(text.bytes()) {
            *target = byte;
        }
        self.len = self.len.saturating_add(text.len());
        Ok(())
    }
}

/// Formats the text for a symbol whose modules fit in `N` bytes. No such symbol holds more than `2 * N` bytes of text.
pub(crate) fn format<'a, const EXTRAS: bool, const N: usize>(
    options: &Options,
    text: fmt::Arguments<'_>,
    buffer: &'a mut [[u8; N]; 2],
) -> Result<&'a str, Error> {
    let mut writer = CountingWriter { bytes: buffer.as_flattened_mut(), len: 0 };
    let failed = Error::Invalid { reason: "a value in the text could not be formatted: its `fmt` gave an error" };
    fmt::write(&mut writer, text).map_err(|_| failed)?;
    match writer.bytes.get(..writer.len) {
        Some(bytes) => str::from_utf8(bytes).map_err(|_| failed),
        None => Err(too_long::<EXTRAS>(options, writer.len, N)),
    }
}

/// The error for `len` bytes of text that did not fit the buffer. Only the length of the text is known, so the error
/// reports the best case (all digits) as `needed_bits`, and suggests a symbol for the worst case (8 bits a byte).
#[cold]
fn too_long<const EXTRAS: bool>(options: &Options, len: usize, buffer_len: usize) -> Error {
    /// An upper bound for the ECI, FNC1 and byte segment headers together.
    const HEADER_BITS: u32 = 48;
    let as_digits = InputStats::from_len(len);
    let min_bits = u32::try_from(len).unwrap_or(u32::MAX).saturating_mul(8).saturating_add(HEADER_BITS);
    let mut error =
        refusal::explain::<EXTRAS>(options, &CheckedData::oversized(InputStats { min_bits, ..as_digits }), buffer_len);
    if let Error::TooLong { needed_bits, .. } = &mut error {
        *needed_bits = as_digits.min_bits;
    }
    error
}
