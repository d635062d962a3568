//! Why a label could not be made.

use std::fmt;

/// The most characters in one caption.
pub(super) const MAX_CAPTION_LEN: usize = 1000;

/// Why a label could not be made. `Display` gives the cause and how to fix it.
///
/// No message quotes a caption, which may be a secret such as a pairing code.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The code could not be encoded or drawn.
    Image(crate::error::Error),
    /// A size, a sheet or an option is wrong. The wording of the message may change.
    Invalid(String),
    /// The font is damaged, or of a kind that cannot be used. The wording of the message may change.
    Font(String),
    /// The font has no glyph for a character of a caption.
    #[non_exhaustive]
    MissingGlyph {
        /// The index of the caption.
        caption: usize,
        /// The first character that cannot be drawn.
        character: char,
    },
    /// A caption has a control character other than a tab or a line break.
    #[non_exhaustive]
    ControlCharacter {
        /// The index of the caption.
        caption: usize,
        /// The first such character.
        character: char,
    },
    /// A caption has over 1,000 characters.
    #[non_exhaustive]
    TooLong {
        /// The index of the caption.
        caption: usize,
    },
    /// The captions do not fit, even when they are wrapped in the smallest type.
    #[non_exhaustive]
    NoRoom {
        /// The index of the caption that is the most to blame.
        caption: usize,
        /// Whether they would fit in a run of their own, where the code would make room for them.
        fits_alone: bool,
    },
    /// One of the rows of [`Design::pdf`](super::Design::pdf) failed.
    #[non_exhaustive]
    Row {
        /// The index of the row.
        index: usize,
        /// What is wrong with it.
        cause: Box<Error>,
    },
}

impl From<crate::error::Error> for Error {
    fn from(error: crate::error::Error) -> Self {
        Self::Image(error)
    }
}

impl From<qr_core::Error> for Error {
    fn from(error: qr_core::Error) -> Self {
        Self::Image(error.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Image(error) => error.fmt(f),
            Self::Invalid(reason) | Self::Font(reason) => f.write_str(reason),
            Self::MissingGlyph { caption, character } => write!(
                f,
                "caption {} has {character:?} (U+{:04X}), which the font lacks; use a font that has it",
                caption + 1,
                u32::from(*character),
            ),
            Self::ControlCharacter { caption, character } => {
                let code_point = u32::from(*character);
                write!(f, "caption {} has the control character U+{code_point:04X}; remove it", caption + 1)
            }
            Self::TooLong { caption } => {
                write!(f, "caption {} has over {MAX_CAPTION_LEN} characters; shorten it", caption + 1)
            }
            Self::NoRoom { caption, fits_alone: true } => write!(
                f,
                "caption {} does not fit the room that the other, shorter rows leave; shorten it, or print this row in \
                 a run of its own, where its code can be smaller",
                caption + 1,
            ),
            Self::NoRoom { caption, fits_alone: false } => write!(
                f,
                "caption {} does not fit, even wrapped in the smallest type; shorten it, or use fewer captions or a \
                 larger size",
                caption + 1,
            ),
            Self::Row { index, cause } => write!(f, "row {}: {cause}", index + 1),
        }
    }
}

impl std::error::Error for Error {}
