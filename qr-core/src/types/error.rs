//! The error type. Its messages are in `error_message.rs`, and its `Debug` output in `error_debug.rs`.

use super::charset::Charset;
use super::level::Level;
use super::mode::Mode;
use super::version::{Family, Version};

/// Why data could not be encoded or drawn. `Display` gives the cause and how to fix it, in the same words as
/// the compile errors of `qr!`.
///
/// ```
/// use const_qr::{Encoder, Error, Level};
///
/// let error = Encoder::new(Level::H).version(2).measure("abcdefghijklmno").unwrap_err();
/// assert!(matches!(error, Error::TooLong { needed_bits: 132, available_bits: 128, .. }));
/// assert_eq!(
///     error.to_string(),
///     "data too long: 132 bits needed, 128 available in version 2 at level H; \
///      version 3 or level Q would fit"
/// );
/// ```
///
/// On a microcontroller, `Debug` prints less than on a host, so that `unwrap` adds little flash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The data does not fit the largest symbol that the options and the buffer allow.
    #[non_exhaustive]
    TooLong {
        /// The length of the bit stream.
        needed_bits: u32,
        /// Whether `needed_bits` is only a lower bound, because the input was far too long and was rejected
        /// without being measured exactly.
        is_lower_bound: bool,
        /// The capacity of the largest allowed symbol.
        available_bits: u32,
        /// The version of the largest allowed symbol.
        version: Version,
        /// The level that was asked for.
        level: Level,
        /// The highest level at which `version` would hold the data, if there is one.
        lower_level: Option<Level>,
        /// The smallest symbol that would hold the data if the options and the buffer did not limit the size.
        /// Its level is `level` if possible, and otherwise the highest lower level at which the data fits.
        other_symbol: Option<(Version, Level)>,
        /// Whether `other_symbol` is too large for the buffer.
        needs_larger_buffer: bool,
        /// Whether the buffer is a [`QrBuf`](crate::QrBuf), rather than a slice that was passed to `encode_in`.
        is_qr_buf: bool,
    },
    /// The data needs more than 16 symbols, which is the most that Structured Append can split it over.
    #[non_exhaustive]
    TooManySymbols {
        /// The largest version that the options allow.
        version: Version,
        /// The level that was asked for.
        level: Level,
    },
    /// The family has no such version.
    #[non_exhaustive]
    Version {
        /// The family that was asked for.
        family: Family,
    },
    /// The limits on version and height exclude every version.
    NoVersion,
    /// None of the allowed versions supports the error correction level.
    #[non_exhaustive]
    Level {
        /// The level that was asked for.
        level: Level,
        /// The largest version that the options allow.
        version: Version,
    },
    /// The family has no such mask.
    #[non_exhaustive]
    Mask {
        /// The mask that was asked for.
        mask: u8,
        /// The family that was asked for.
        family: Family,
    },
    /// The data needs a mode that the version lacks. Only the Micro QR versions M1 and M2 have this limit.
    #[non_exhaustive]
    Mode {
        /// The mode that is needed.
        mode: Mode,
        /// The largest version that the options and the buffer allow.
        version: Version,
    },
    /// The family lacks a feature that the data or the options need.
    #[non_exhaustive]
    Unsupported {
        /// What is needed.
        feature: Feature,
        /// The family that was asked for.
        family: Family,
    },
    /// The charset lacks a character of the text.
    #[non_exhaustive]
    Charset {
        /// The first such character.
        character: char,
        /// Its byte offset in the text.
        index: usize,
        /// The charset that was asked for.
        charset: Charset,
    },
    /// A [`Segment`](crate::Segment) has a character that its mode lacks.
    #[non_exhaustive]
    Segment {
        /// The first such character.
        character: char,
        /// Its byte offset in the segment.
        index: usize,
        /// The mode of the segment.
        mode: Mode,
    },
    /// A buffer is too small.
    #[non_exhaustive]
    Buffer {
        /// The length that the buffer needs.
        needed: usize,
        /// The actual length of the buffer.
        available: usize,
        /// Whether it is a [`QrBuf`](crate::QrBuf).
        is_qr_buf: bool,
    },
    /// The code with its quiet zone does not fit the screen.
    #[non_exhaustive]
    Screen {
        /// The width and height that are needed, in pixels.
        needed: (u32, u32),
        /// The width and height of the screen, in pixels.
        available: (u32, u32),
    },
    /// Some other argument is out of range.
    #[non_exhaustive]
    Invalid {
        /// A sentence that says what is allowed. Its wording may change.
        reason: &'static str,
    },
    /// A field of a [payload](crate::payload) has a value that its format forbids. `Display` names the field.
    // The message is a field here, and not part of `error_message`, so that its text is linked only into
    // programs that use that payload.
    #[non_exhaustive]
    Payload {
        /// The message. `{identifier}`, `{expected}` and `{found}` stand for the fields below, and
        /// `{character}` for `found` as a character.
        #[doc(hidden)]
        template: &'static str,
        /// A GS1 application identifier.
        #[doc(hidden)]
        identifier: u16,
        #[doc(hidden)]
        expected: u8,
        #[doc(hidden)]
        found: u32,
    },
}

/// A part of the standard that not every [`Family`] has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Feature {
    /// Extended Channel Interpretation: a header that names the character set. By default, any text that is
    /// not all ASCII needs one.
    Eci,
    /// FNC1: a header that marks the data as GS1 data ("first position") or as another industry's format
    /// ("second position").
    Fnc1,
    /// Hanzi mode.
    Hanzi,
    /// Structured Append: splitting one text over several symbols, which the reader joins again.
    StructuredAppend,
}

impl Error {
    /// Converts an error about a `QrBuf` into one about the `memory` argument of `encode_in`. That memory
    /// also holds the scratch space, so it must be twice as long as the symbol.
    pub(crate) const fn for_memory(mut self, memory_len: usize) -> Self {
        match &mut self {
            Error::Buffer { needed, available, is_qr_buf } => {
                (*needed, *available, *is_qr_buf) = (2 * *needed, memory_len, false);
            }
            Error::TooLong { is_qr_buf, .. } => *is_qr_buf = false,
            _ => {}
        }
        self
    }

    pub(crate) const fn check_buffer(needed: usize, available: usize) -> Result<(), Error> {
        if available < needed { Err(Error::Buffer { needed, available, is_qr_buf: false }) } else { Ok(()) }
    }
}
