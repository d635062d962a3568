//! Finds and removes invisible characters and unusual spaces. A value often contains them by accident when it was
//! copied from a document or a contacts app.

use super::bytes::count_characters;

/// The character that starts `bytes`, or U+FFFD if it is not valid UTF-8. `bytes` must not be empty.
pub(super) const fn first_char(bytes: &[u8]) -> char {
    let len = if bytes[0].is_ascii() { 1 } else { bytes[0].leading_ones() as usize };
    if len > bytes.len() || str::from_utf8(bytes.split_at(len).0).is_err() {
        return char::REPLACEMENT_CHARACTER;
    }
    let (mut code_point, mut index) = ((bytes[0] & (0xFF >> len)) as u32, 1);
    while index < len {
        (code_point, index) = (code_point << 6 | (bytes[index] & 0x3F) as u32, index + 1);
    }
    match char::from_u32(code_point) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// The first character of `text`, and the rest.
pub(super) const fn split_first_char(text: &str) -> Option<(char, &str)> {
    if text.is_empty() {
        return None;
    }
    let first = first_char(text.as_bytes());
    Some((first, text.split_at(first.len_utf8()).1))
}

/// Whether `character` is a soft hyphen, a zero-width space, a byte-order mark or a mark of writing direction.
///
/// The joiners U+200C and U+200D are not included, since they are part of the spelling in some scripts.
pub(super) const fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}'
            | '\u{61C}'
            | '\u{200B}'
            | '\u{200E}'
            | '\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'
            | '\u{2066}'..='\u{2069}'
            | '\u{FEFF}'
    )
}

/// Whether `character` is a space of any width, such as the no-break space. Tabs and line ends are not spaces.
const fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}')
}

pub(super) const fn has_space(mut text: &str) -> bool {
    while let Some((character, rest)) = split_first_char(text) {
        if is_space(character) {
            return true;
        }
        text = rest;
    }
    false
}

/// Normalizes a character of a phone or account number: any space or dash becomes its ASCII form. Returns `None` for an
/// invisible character.
pub(super) const fn normalize_in_number(character: char) -> Option<char> {
    match character {
        '\u{200C}' | '\u{200D}' => None,
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        _ if is_invisible(character) => None,
        _ if is_space(character) => Some(' '),
        _ => Some(character),
    }
}

/// Removes spaces and invisible characters from both ends.
pub(super) const fn trim(mut text: &str) -> &str {
    while let Some((character, rest)) = split_first_char(text)
        && (is_space(character) || is_invisible(character))
    {
        text = rest;
    }
    let (mut len, mut unread) = (0, text);
    while let Some((character, rest)) = split_first_char(unread) {
        if !is_space(character) && !is_invisible(character) {
            len = text.len() - rest.len();
        }
        unread = rest;
    }
    text.split_at(len).0
}

/// Like [`trim`], but returns `text` unchanged if `trim` would remove only ASCII spaces, because the user may have
/// typed those on purpose.
pub(super) const fn trim_pasted(text: &str) -> &str {
    if text.is_ascii() {
        return text;
    }
    let trimmed = trim(text);
    let removed_only_ascii = text.len() - trimmed.len() == count_characters(text) - count_characters(trimmed);
    if removed_only_ascii { text } else { trimmed }
}
