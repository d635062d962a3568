//! Short text built in const code, where `format_args!` cannot run.

use core::fmt;

/// Up to `N` bytes of text. What does not fit is dropped, a whole piece at a time.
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

    pub(crate) const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        let len = bytes.len();
        if len <= N - self.len {
            let mut index = 0;
            while index < len {
                self.bytes[self.len + index] = bytes[index];
                index += 1;
            }
            self.len += len;
        }
        self
    }

    pub(crate) const fn number(&mut self, value: u32) -> &mut Self {
        self.digits(value, 10, 1)
    }

    /// Writes `value` in `base`, with zeros in front up to `least` digits.
    pub(crate) const fn digits(&mut self, mut value: u32, base: u32, least: usize) -> &mut Self {
        let mut count = 1;
        let mut rest = value / base;
        while rest > 0 || count < least {
            rest /= base;
            count += 1;
        }
        if count <= N - self.len {
            let mut index = self.len + count;
            while index > self.len {
                index -= 1;
                self.bytes[index] = b"0123456789ABCDEF"[(value % base) as usize];
                value /= base;
            }
            self.len += count;
        }
        self
    }

    pub(crate) const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len).0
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

/// Views bytes that this crate wrote as the text that they are.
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
