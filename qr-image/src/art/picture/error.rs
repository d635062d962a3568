//! Why a picture cannot be decoded.

#![cfg_attr(not(feature = "svg-logo"), allow(dead_code, reason = "only SVG files have some of these errors"))]

use std::fmt;

use crate::warning::Warning;

/// `Display` gives the second half of a sentence, such as "is empty". The caller puts the file's name in front.
#[derive(Clone, Debug)]
pub(super) enum DecodeError {
    Empty,
    UnknownFormat,
    /// The file may be SVG, but the feature `svg-logo` is off.
    #[cfg(not(feature = "svg-logo"))]
    NeedsSvgFeature,
    /// The file is corrupt. This holds the decoder's reason.
    Broken(String),
    /// An SVG file has nothing to draw, perhaps because of what the warning says was left out.
    DrawsNothing(Option<Warning>),
    /// An SVG file would take too long to draw.
    TooComplex,
    /// The file exceeds the limit that this describes.
    OverLimit(String),
    /// The system refused this many bytes, which decoding needs.
    OutOfMemory(u64),
    /// The error is in a picture inside an SVG file.
    Embedded(Box<Self>),
}

pub(super) fn broken(cause: impl fmt::Display) -> DecodeError {
    DecodeError::Broken(cause.to_string().trim().into())
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NOT_A_BITMAP: &str = "is not a PNG, JPEG, GIF, WebP or BMP file";
        match self {
            Self::Empty => f.write_str("is empty"),
            Self::UnknownFormat => {
                let svg = if cfg!(feature = "svg-logo") { ", nor SVG" } else { "" };
                write!(f, "{NOT_A_BITMAP}{svg}; convert it to one of those")
            }
            #[cfg(not(feature = "svg-logo"))]
            Self::NeedsSvgFeature => write!(f, "{NOT_A_BITMAP}; for SVG, turn on the feature `svg-logo`"),
            Self::Broken(cause) => write!(f, "is broken ({cause}); save or download it again"),
            Self::DrawsNothing(Some(warning)) => write!(f, "draws nothing: {warning}"),
            Self::DrawsNothing(None) => write!(f, "{NOT_A_BITMAP}, and as SVG it draws nothing; export it again"),
            Self::TooComplex => {
                f.write_str("is too complex to draw; simplify its filters, patterns and styles, or export it as PNG")
            }
            Self::OverLimit(limit) => f.write_str(limit),
            Self::OutOfMemory(bytes) => write!(
                f,
                "needs about {} MB of memory to decode, which is not available; shrink it, or allow more memory",
                bytes.div_ceil(1_000_000)
            ),
            Self::Embedded(error) => write!(f, "holds a picture that {error}"),
        }
    }
}
