//! The searches that the payloads need, since const code has no iterators.

pub(super) const DIGITS: &[u8] = b"0123456789";

/// Where `byte` first is in `bytes`.
pub(super) const fn position(bytes: &[u8], byte: u8) -> Option<usize> {
    let mut index = 0;
    while index < bytes.len() {
        if bytes[index] == byte {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// Cuts `bytes` before the first one that is not in `set`.
pub(super) const fn span<'a>(bytes: &'a [u8], set: &[u8]) -> (&'a [u8], &'a [u8]) {
    let mut len = 0;
    while len < bytes.len() && position(set, bytes[len]).is_some() {
        len += 1;
    }
    bytes.split_at(len)
}

/// Whether every byte is in `set`.
pub(super) const fn all_in(bytes: &[u8], set: &[u8]) -> bool {
    span(bytes, set).1.is_empty()
}

/// The value of at most four decimal digits.
pub(super) const fn decimal(mut digits: &[u8]) -> u16 {
    let mut value = 0;
    while let [digit, rest @ ..] = digits {
        (value, digits) = (value * 10 + (*digit - b'0') as u16, rest);
    }
    value
}

/// Whether there is a line end, or another of ASCII's control characters.
pub(super) const fn has_control(text: &str) -> bool {
    let mut bytes = text.as_bytes();
    while let [byte, rest @ ..] = bytes {
        if byte.is_ascii_control() {
            return true;
        }
        bytes = rest;
    }
    false
}

pub(super) const fn has(text: &str, byte: u8) -> bool {
    position(text.as_bytes(), byte).is_some()
}

pub(super) const fn count_characters(text: &str) -> usize {
    let (mut count, mut bytes) = (0, text.as_bytes());
    while let [byte, rest @ ..] = bytes {
        let continues_one = byte.leading_ones() == 1;
        (count, bytes) = (count + !continues_one as usize, rest);
    }
    count
}
