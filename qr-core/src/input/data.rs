//! The kinds of input that the encoder takes.

use super::segment::Segment;

/// Any input that an [`Encoder`](crate::Encoder) takes, for code that handles all kinds alike.
///
/// A `&str` or `&String` converts to `Data::Text` with `into`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Data<'a> {
    /// Text, in the encoder's charset.
    Text(&'a str),
    /// Bytes, stored as they are.
    Bytes(&'a [u8]),
    /// Segments whose modes the caller has chosen.
    Segments(&'a [Segment<'a>]),
}

impl<'a> Data<'a> {
    /// The bytes of `Text` or `Bytes`. For `Segments`, this returns an empty slice.
    #[inline(always)]
    pub(crate) const fn bytes(self) -> &'a [u8] {
        match self {
            Data::Text(text) => text.as_bytes(),
            Data::Bytes(bytes) => bytes,
            Data::Segments(_) => &[],
        }
    }
}

impl<'a, T: AsRef<str> + ?Sized> From<&'a T> for Data<'a> {
    fn from(text: &'a T) -> Self {
        Self::Text(text.as_ref())
    }
}
