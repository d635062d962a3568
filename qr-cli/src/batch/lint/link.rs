//! Lints of a cell that a template puts into a link. The caller adds the column's name as the subject of a message.

use crate::diagnostic::{Diagnostic, Name};

/// The part of `text` after the last character that cannot be in a link. A link may be one part of a longer text, such
/// as a sentence, JSON or a contact.
fn last_word(text: &str) -> &str {
    text.rsplit(|c: char| c.is_whitespace() || "\"<>|;".contains(c)).next().unwrap_or_default()
}

/// Returns a warning if `cell` leaves a link incomplete or malformed, when it is inserted between `before` and `after`.
pub fn link_warning(before: &str, cell: &str, after: &str) -> Option<Diagnostic> {
    let link = last_word(before);
    let starts_segment = link.contains("://") && link.ends_with('/') && !link.contains(['?', '#']);
    if starts_segment && cell.trim().is_empty() && (after.is_empty() || after.starts_with(['/', '?', '#'])) {
        let message = "is empty, which leaves out a part of the link; fill it, or remove the row";
        Some(Diagnostic::new(Name::EmptyCell, message))
    } else if cell.contains("://") && cell.contains(['?', '#']) && after.starts_with(['/', '?']) {
        let message = "is a link that already has a ? or a #, so the text after it joins its query; remove that part";
        Some(Diagnostic::new(Name::BrokenLink, message))
    } else {
        None
    }
}

/// Returns a warning if the cell of the column `name` needs percent-encoding where it is inserted after `before`.
pub fn escape_warning(before: &str, cell: &str, name: &str) -> Option<Diagnostic> {
    let character = character_that_breaks_link(before, cell)?;
    let cause = format!("has {character:?}, which changes the meaning of the link");
    Some(Diagnostic::new(Name::UnescapedCell, format!("{cause}; write {{{name}:url}} to percent-encode the cell")))
}

/// Finds a character of `cell` that would change the meaning of a link, if the cell is inserted after `before`.
fn character_that_breaks_link(before: &str, cell: &str) -> Option<char> {
    let link = last_word(before);
    let query =
        link.split_once('?').map(|(_, query)| query).filter(|query| link.contains("://") || query.contains('='));
    let path = link.split_once("://").and_then(|(_, rest)| rest.split_once('/')).map(|(_, path)| path);
    let reserved = match (query, path) {
        _ if link.contains('#') && path.or(query).is_some() => "#",
        // A cell directly after the `?` may be a whole query, so it may contain `&` and `+`. Likewise, a cell that
        // starts the path may contain `/`.
        (Some(""), _) => "#",
        (Some(_), _) => "#&+",
        (None, Some("")) => "#?\\",
        (None, Some(_)) => "#?\\/",
        (None, None) => return None,
    };
    let is_escape =
        |at: usize| cell.as_bytes().get(at + 1..at + 3).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
    let breaks_link = |&(at, c): &(usize, char)| {
        reserved.contains(c) || c.is_whitespace() || "\"<>".contains(c) || c == '%' && !is_escape(at)
    };
    cell.char_indices().find(breaks_link).map(|(_, c)| c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_breaks_a_link_only_where_it_has_a_meaning() {
        let cases = [
            ("https://example.com/i?tag=", "B#7", Some('#')),
            ("https://example.com/i?tag=", "C&D", Some('&')),
            ("https://example.com/i?tag=", "A 12", Some(' ')),
            ("https://example.com/i?tag=", "a+b@ü.example", Some('+')),
            ("https://example.com/i?tag=", "100%", Some('%')),
            ("https://example.com/invoice/", "2026/7", Some('/')),
            ("https://example.com/", "why?", Some('?')),
            ("https://example.com/#", "a#b", Some('#')),
            ("mailto:a@example.com?subject=", "Q&A", Some('&')),
            ("https://example.com/", "docs/a%20b", None),
            ("https://example.com/?", "a=1&b=2", None),
            ("https://example.com/;", "R&D team", None),
            ("", "https://example.com/?a=1&b=2#c", None),
        ];
        for (before, cell, expected) in cases {
            assert_eq!(character_that_breaks_link(before, cell), expected, "{before} {cell}");
        }
    }
}
