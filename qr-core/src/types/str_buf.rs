//! A string of fixed capacity, for building text in const code, where `format_args!` cannot run.

use core::fmt;

use super::bounds::{divide, load, split, store};

/// Up to `N` bytes of text. If an appended string or number does not fit completely, none of it is added, so
/// the text stays valid UTF-8.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StrBuf<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> StrBuf<N> {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; N], len: 0 }
    }

    pub(crate) const fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    // A copy of this loop or of `digits` in each of their many callers would add a second to every release build.
    #[inline(never)]
    pub(crate) const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        let len = bytes.len();
        if len <= N - self.len {
            let mut index = 0;
            while index < len {
                store!(self.bytes[self.len + index] = bytes[index]);
                index += 1;
            }
            self.len += len;
        }
        self
    }

    pub(crate) const fn number(&mut self, value: u32) -> &mut Self {
        self.digits(value, 10, 1)
    }

    /// Appends `value` in `base`, padded with zeros to at least `width` digits.
    #[inline(never)]
    pub(crate) const fn digits(&mut self, mut value: u32, base: u32, width: usize) -> &mut Self {
        const DIGITS: &[u8] = b"0123456789ABCDEF";
        let mut count = 1;
        let mut rest = divide(value, base);
        while rest > 0 || count < width {
            rest = divide(rest, base);
            count += 1;
        }
        if count <= N - self.len {
            let mut index = self.len + count;
            while index > self.len {
                index -= 1;
                let quotient = divide(value, base);
                store!(self.bytes[index] = load!(DIGITS[(value - quotient * base) as usize]));
                value = quotient;
            }
            self.len += count;
        }
        self
    }

    pub(crate) const fn as_bytes(&self) -> &[u8] {
        split(&self.bytes, self.len).0
    }

    /// The text so far.
    pub const fn as_str(&self) -> &str {
        as_str(self.as_bytes())
    }
}

impl<const N: usize> fmt::Display for StrBuf<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// Converts bytes that are known to be UTF-8 to a string, with no panic and no `unsafe`.
pub const fn as_str(bytes: &[u8]) -> &str {
    match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_does_not_fit_is_dropped_whole() {
        assert_eq!(StrBuf::<4>::new().text("ab").text("cde").text("ä").as_str(), "abä");
        assert_eq!(StrBuf::<4>::new().number(10).number(100).digits(10, 16, 2).as_str(), "100A");
    }
}
