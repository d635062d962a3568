//! The text of a payload while it is written, and the errors that end the writing.

use super::text::PayloadText;
use crate::types::error::Error;
use crate::types::str_buf::StrBuf;

/// Text that counts what it has no room for, so that a writer checks only once, at the end.
pub(super) struct Draft<const N: usize> {
    phrase: StrBuf<N>,
    len: usize,
}

impl<const N: usize> Draft<N> {
    pub const fn new() -> Self {
        Self { phrase: StrBuf::new(), len: 0 }
    }

    pub const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.phrase.bytes(bytes);
        self.len = self.len.saturating_add(bytes.len());
        self
    }

    pub const fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes(&[byte])
    }

    pub const fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    /// Writes `value` in base 10 or 16, with zeros in front up to `least` digits.
    pub const fn digits(&mut self, value: u32, base: u32, least: usize) -> &mut Self {
        self.bytes(StrBuf::<10>::new().digits(value, base, least).as_bytes())
    }

    /// The text, or `if_too_long` as an error that has `{found}` the length.
    pub const fn finish(self, if_too_long: &'static str) -> Result<PayloadText<N>, Error> {
        if self.len > N { Err(mismatch(if_too_long, 0, self.len)) } else { Ok(PayloadText(self.phrase)) }
    }
}

/// An error with no numbers.
pub(super) const fn refusal(template: &'static str) -> Error {
    mismatch(template, 0, 0)
}

/// An error whose template has `{found}`, or `{expected}`, which is at most 255.
pub(super) const fn mismatch(template: &'static str, expected: usize, found: usize) -> Error {
    element_mismatch(template, 0, expected, found)
}

/// An error whose template has an `{identifier}` too.
pub(super) const fn element_mismatch(template: &'static str, identifier: u16, expected: usize, found: usize) -> Error {
    Error::Payload { template, identifier, expected: expected as u8, found: found as u32 }
}
