//! What the user gives.

use super::segment::Segment;

/// Any input that an [`Encoder`](crate::Encoder) takes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Data<'a> {
    /// Text, in the encoder's charset.
    Text(&'a str),
    /// Bytes, stored as they are.
    Bytes(&'a [u8]),
    /// Segments laid out by hand.
    Segments(&'a [Segment<'a>]),
}
