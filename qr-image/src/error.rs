//! What can go wrong.

use std::path::PathBuf;
use std::{fmt, io};

use crate::warning::Warning;

pub(crate) const MAX_PIXELS: u64 = 100_000_000;
/// What JPEG and GIF can hold.
pub(crate) const LONGEST_SIDE: u64 = u16::MAX as u64;

/// Why an image could not be made or saved. `Display` gives the cause and the way out.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The data could not be encoded.
    Encode(qr_core::Error),
    /// An option is out of range, or does not go with the others. The text is for people.
    Invalid(String),
    /// The image would be past the limits of [`Canvas`](crate::Canvas).
    #[non_exhaustive]
    TooLarge {
        /// The pixels in a row that it would have.
        width: u64,
        /// The pixels in a column.
        height: u64,
    },
    /// A file could not be read.
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A file could not be written.
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A picture is broken, of an unknown kind, or past the limits. The text is for people.
    Picture(String),
    /// The logo would spoil too much of every symbol that the options allow.
    #[non_exhaustive]
    LogoTooLarge {
        /// The largest size that is safe, in percent of the symbol's width.
        safe_percent: Option<u8>,
    },
    /// The decoder could not read the image, even at full strength.
    Unscannable,
    /// The decoder could not read the image, and its colours are the likely cause.
    Colors(Warning),
}

impl Error {
    pub(crate) fn invalid(reason: impl ToString) -> Self {
        Self::Invalid(reason.to_string())
    }
}

impl From<qr_core::Error> for Error {
    fn from(error: qr_core::Error) -> Self {
        Self::Encode(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encode(error) => error.fmt(f),
            Self::Invalid(reason) | Self::Picture(reason) => f.write_str(reason),
            Self::TooLarge { width, height } => write!(
                f,
                "image too large: {width}x{height} pixels, and the limits are {} megapixels and {} a side; \
                 use a smaller scale, width or margin",
                MAX_PIXELS / 1_000_000,
                LONGEST_SIDE,
            ),
            // `Debug` escapes whatever in a name could act on a terminal.
            Self::Read { path, cause } => write!(f, "cannot read {path:?}: {cause}"),
            Self::Write { path, cause } => write!(f, "cannot write {path:?}: {cause}"),
            Self::LogoTooLarge { safe_percent } => {
                f.write_str("the logo would spoil too many codewords; ")?;
                if let Some(percent) = safe_percent {
                    write!(f, "the largest safe logo size is {percent}% of the width; use that, or ")?;
                } else {
                    f.write_str("use less padding, or ")?;
                }
                f.write_str("allow a higher level or a larger version")
            }
            Self::Unscannable => f.write_str(
                "the image does not scan, even at full strength; use a larger scale or margin, or darker and \
                 lighter colours",
            ),
            Self::Colors(warning) => write!(f, "the image does not scan: {warning}"),
        }
    }
}

impl std::error::Error for Error {}
