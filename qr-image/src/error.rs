//! The crate's error type, and its messages.

use std::path::PathBuf;
use std::{fmt, io};

use qr_core::{Level, Version};

use crate::warning::Warning;

pub(crate) const MAX_PIXELS: u64 = 100_000_000;
/// JPEG and GIF store their width and height in 16 bits.
pub(crate) const MAX_SIDE: u64 = u16::MAX as u64;

/// Why an image could not be made or saved. `Display` gives the cause and how to fix it.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The data could not be encoded.
    Encode(qr_core::Error),
    /// An option is out of range, or conflicts with another. The wording of the message may change.
    Invalid(String),
    /// The image would exceed the size limits of [`Canvas`](crate::Canvas).
    #[non_exhaustive]
    TooLarge {
        /// The width that the image would have, in pixels.
        width: u64,
        /// The height that the image would have, in pixels.
        height: u64,
    },
    /// A file could not be read.
    #[non_exhaustive]
    Read {
        /// The path of the file.
        path: PathBuf,
        /// The operating system's error.
        cause: io::Error,
    },
    /// A file could not be written.
    #[non_exhaustive]
    Write {
        /// The path of the file.
        path: PathBuf,
        /// The operating system's error.
        cause: io::Error,
    },
    /// A picture is corrupt, in an unknown format, or too large. The wording of the message may change.
    Picture(String),
    /// In every symbol that the options allow, the logo would cover more than error correction can safely restore.
    #[non_exhaustive]
    LogoTooLarge {
        /// The largest logo size that is safe, in percent of the symbol's width.
        safe_percent: Option<u8>,
        /// The smallest version, with its level, that has room for the logo at the size that was asked for.
        safe_symbol: Option<(Version, Level)>,
    },
    /// A code with a logo or a picture failed the check that it scans, even when drawn at the highest strength.
    Unscannable,
    /// A code with a logo or a picture failed the check that it scans, and its colours are the likely cause.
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
            // The core crate would advise splitting such data over several symbols, which art cannot do.
            Self::Encode(error @ qr_core::Error::TooLong { version: Version::Standard(_), other_symbol: None, .. }) => {
                write!(f, "{}; no level or version would fit, so shorten the data", error.problem())
            }
            Self::Encode(error) => error.fmt(f),
            Self::Invalid(reason) | Self::Picture(reason) => f.write_str(reason),
            Self::TooLarge { width, height } => write!(
                f,
                "image too large: {width}x{height} pixels, but the limits are {} megapixels and {MAX_SIDE} pixels a \
                 side; use a smaller scale, width, margin or DPI",
                MAX_PIXELS / 1_000_000,
            ),
            // `Debug` escapes any control characters in the path, so that they cannot act on a terminal.
            Self::Read { path, cause } => write!(f, "cannot read {path:?}: {cause}"),
            Self::Write { path, cause } => write!(f, "cannot write {path:?}: {cause}"),
            Self::LogoTooLarge { safe_percent, safe_symbol } => {
                f.write_str("the logo would cover too many codewords; ")?;
                match safe_percent {
                    Some(percent) => write!(f, "the largest safe logo size is {percent}% of the width, so use that")?,
                    None => f.write_str("use less padding")?,
                }
                match safe_symbol {
                    Some((version, level)) => write!(f, ", or use version {version} at level {level}"),
                    None => Ok(()),
                }
            }
            Self::Unscannable => f.write_str(
                "the image does not scan, even at full strength; use a larger scale or margin, and if you chose the \
                 colours, give them more contrast",
            ),
            Self::Colors(warning) => write!(f, "the image does not scan: {warning}"),
        }
    }
}

impl std::error::Error for Error {}
