//! Helpers that search byte strings. The standard library does this with iterators, which const code cannot use.

pub(super) const DIGITS: &[u8] = b"0123456789";

/// The index of the first occurrence of `byte`.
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

/// Splits `bytes` before the first byte that is not in `set`.
pub(super) const fn split_while<'a>(bytes: &'a [u8], set: &[u8]) -> (&'a [u8], &'a [u8]) {
    let mut len = 0;
    while len < bytes.len() && position(set, bytes[len]).is_some() {
        len += 1;
    }
    bytes.split_at(len)
}

/// Whether every byte is in `set`.
pub(super) const fn all_in(bytes: &[u8], set: &[u8]) -> bool {
    split_while(bytes, set).1.is_empty()
}

pub(super) const fn equal(mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right)
        && *a == *b
    {
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}

/// Removes `prefix`, which is in lower case, if `text` starts with it in any letter case.
pub(super) const fn without_prefix<'a>(text: &'a str, prefix: &str) -> &'a str {
    let Some((start, rest)) = text.split_at_checked(prefix.len()) else { return text };
    let mut index = 0;
    while index < prefix.len() && start.as_bytes()[index].to_ascii_lowercase() == prefix.as_bytes()[index] {
        index += 1;
    }
    if index == prefix.len() { rest } else { text }
}

/// Splits `bytes` around the first `separator`. If there is none, the second part is empty.
pub(super) const fn split_once(bytes: &[u8], separator: u8) -> (&[u8], &[u8]) {
    match position(bytes, separator) {
        Some(index) => (bytes.split_at(index).0, bytes.split_at(index + 1).1),
        None => (bytes, &[]),
    }
}

/// Parses up to four ASCII digits.
pub(super) const fn parse_decimal(mut digits: &[u8]) -> u16 {
    let mut value = 0;
    while let [digit, rest @ ..] = digits {
        (value, digits) = (value * 10 + (*digit - b'0') as u16, rest);
    }
    value
}

/// Whether `text` has an ASCII control character, such as a line end.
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

pub(super) const fn contains(text: &str, byte: u8) -> bool {
    position(text.as_bytes(), byte).is_some()
}

pub(super) const fn count_characters(text: &str) -> usize {
    let (mut count, mut bytes) = (0, text.as_bytes());
    while let [byte, rest @ ..] = bytes {
        let is_continuation_byte = byte.leading_ones() == 1;
        (count, bytes) = (count + !is_continuation_byte as usize, rest);
    }
    count
}

/// Whether every `%` is followed by two hex digits.
pub(super) const fn is_percent_encoded(mut text: &[u8]) -> bool {
    while let [byte, rest @ ..] = text {
        if *byte == b'%' && !matches!(rest, [high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit()) {
            return false;
        }
        text = rest;
    }
    true
}
