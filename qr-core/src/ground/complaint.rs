//! An error that brings its own wording, so that only a program that can raise it links the words.

/// What is wrong with a field of a [payload](crate::payload). The [`Error`](crate::Error) that holds it displays it.
// It must stay within 16 bytes on 32-bit systems, or every `Result` of the encoder grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Complaint {
    /// The sentence, with a field's name in braces for its value. `{character}` is `found` as one.
    pub(crate) wording: &'static str,
    /// A GS1 application identifier.
    pub(crate) identifier: u16,
    pub(crate) expected: u16,
    pub(crate) found: u32,
}
