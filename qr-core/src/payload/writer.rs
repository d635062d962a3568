//! Builds the text of a payload in a fixed buffer.

use super::errors::field_error_with;
use super::text::PayloadText;
use crate::types::error::Error;
use crate::types::str_buf::StrBuf;

/// Appends to a buffer of `N` bytes. Writing never fails: an overflow is reported once, by [`finish`](Self::finish).
pub(super) struct Writer<const N: usize> {
    buffer: StrBuf<N>,
    /// The number of bytes written, including those that did not fit.
    len: usize,
}

impl<const N: usize> Writer<N> {
    pub const fn new() -> Self {
        Self { buffer: StrBuf::new(), len: 0 }
    }

    pub const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.buffer.bytes(bytes);
        self.len = self.len.saturating_add(bytes.len());
        self
    }

    pub const fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes(&[byte])
    }

    pub const fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    /// Writes `value` in base 10 or 16, padded with leading zeros to `min_digits`.
    pub const fn digits(&mut self, value: u32, base: u32, min_digits: usize) -> &mut Self {
        self.bytes(StrBuf::<10>::new().digits(value, base, min_digits).as_bytes())
    }

    pub const fn character(&mut self, character: char) -> &mut Self {
        self.text(character.encode_utf8(&mut [0; 4]))
    }

    /// Percent-encodes every byte except the unreserved characters of RFC 3986. The result is safe in both the path and
    /// the query of a URL.
    pub const fn percent_encoded(&mut self, mut bytes: &[u8]) -> &mut Self {
        while let [byte, rest @ ..] = bytes {
            if byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~') {
                self.byte(*byte);
            } else {
                self.text("%").digits(*byte as u32, 16, 2);
            }
            bytes = rest;
        }
        self
    }

    /// The bytes written so far.
    pub const fn as_bytes(&self) -> &[u8] {
        self.buffer.as_bytes()
    }

    /// Returns the text. If it did not fit, the error is `too_long_message`, where `{found}` stands for the length.
    pub const fn finish(self, too_long_message: &'static str) -> Result<PayloadText<N>, Error> {
        if self.len > N { Err(field_error_with(too_long_message, 0, self.len)) } else { Ok(PayloadText(self.buffer)) }
    }
}
