//! Lints of a cell that a template puts into a link. The caller adds the column's name as the subject of a message.

use super::profile::Column;
use super::words::looks_like_link;
use crate::diagnostic::{Diagnostic, Name};

/// The part of `text` after the last character that cannot be in a link. A link may be one part of a longer text, such
/// as a sentence, JSON or a contact.
fn last_word(text: &str) -> &str {
    text.rsplit(|c: char| c.is_whitespace() || "\"<>|;".contains(c)).next().unwrap_or_default()
}

/// Returns a warning or a note if `cell` leaves a link incomplete or malformed, when it is inserted between `before`
/// and `after`.
pub fn link_warning(before: &str, cell: &str, after: &str, column: Column) -> Option<Diagnostic> {
    let (link, is_empty) = (last_word(before), cell.trim().is_empty());
    let is_before_query = !link.contains(['?', '#']);
    let starts_segment = link.contains("://") && link.ends_with('/') && is_before_query;
    let is_whole_segment = starts_segment && (after.is_empty() || after.starts_with(['/', '?', '#', '.']));
    // A column of other text may start a path that is no link, as in `{department}/{number}`.
    let is_base = if column.has_link {
        link.is_empty() && after.starts_with(|c: char| "/?#".contains(c) || c.is_alphanumeric())
    } else {
        !column.has_value && before.is_empty() && after.starts_with(['/', '?'])
    };
    let starts_host = link.ends_with("://") && after.starts_with(['.', ':']);
    let is_parameter = has_scheme(link) && link.contains('?') && link.ends_with('=');
    let ends_in_slash = cell.ends_with('/') && !cell.ends_with("//") && !cell.contains(['?', '#']);

    let (name, message) = if is_empty && (is_whole_segment || is_base || starts_host) {
        (Name::EmptyCell, "is empty, which leaves out a part of the link; fill it, or remove the row")
    } else if is_empty && is_parameter && (after.is_empty() || after.starts_with(['&', '#', ' ', '\r', '\n', '"'])) {
        (Name::EmptyValue, "is empty, so the link has a parameter with no value; fill it if the page needs one")
    } else if cell.contains("://") && cell.contains(['?', '#']) && after.starts_with(['/', '?']) {
        (
            Name::BrokenLink,
            "is a link that already has a ? or a #, so the text after it joins its query; remove that part",
        )
    } else if is_in_web_host(link) && cell.contains("://") {
        (Name::BrokenLink, "is a whole link, but stands where the host belongs; remove its start, or the template's")
    } else if is_before_query
        && ends_in_slash
        && after.starts_with('/')
        && (link.contains("://") || looks_like_link(cell))
    {
        (Name::DoubleSlash, "ends in a slash, and the template adds another; remove one, or the page may not be found")
    } else if starts_segment && !link.ends_with("//") && cell.starts_with('/') {
        (Name::DoubleSlash, "starts with a slash, after the template's; remove one, or the page may not be found")
    } else {
        return None;
    };
    Some(Diagnostic::new(name, message))
}

/// Whether `text` is a link. Most have `://`, and the rest are told by their scheme, since `Room:7` has the same form.
fn has_scheme(text: &str) -> bool {
    const SCHEMES: [&str; 11] =
        ["mailto", "tel", "sms", "smsto", "geo", "urn", "sip", "xmpp", "magnet", "bitcoin", "ethereum"];
    let is_known = |(scheme, _): (&str, _)| SCHEMES.iter().any(|known| scheme.eq_ignore_ascii_case(known));
    text.contains("://") || text.split_once(':').is_some_and(is_known)
}

/// Whether `link` is the start of a web address that has not yet reached its path.
fn is_in_web_host(link: &str) -> bool {
    link.split_once("://").is_some_and(|(scheme, rest)| {
        let scheme = scheme.rsplit(':').next().unwrap_or_default();
        ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web)) && !rest.contains(['/', '?', '#'])
    })
}

/// Returns a warning if percent-encoding `cell` hides the `:` and `/` that give a link its structure.
pub fn encoding_warning(before: &str, cell: &str, after: &str) -> Option<Diagnostic> {
    let link = last_word(before);
    // `URL:` is a property of a vCard. After a separator, the encoding may keep a link inside one field of a record.
    let is_start = link.is_empty() && !before.ends_with([';', '|']) || link.ends_with("URL:");
    let starts_link = is_start && (has_scheme(cell) || looks_like_link(cell) && cell.contains('/'));
    // A user's name or password comes before an `@`, and does need encoding.
    let is_user = after.split(['/', '?', '#']).next().unwrap_or_default().contains('@');
    // An app's own scheme may take any text in place of a host.
    let has_port = cell.rsplit_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_ok());
    let is_host = !is_user && (is_in_web_host(link) || link.ends_with("://") && has_port);
    let message = "percent-encodes the : and / of a link's start, so the link leads nowhere; leave out :url";
    (starts_link || is_host && cell.contains([':', '/'])).then(|| Diagnostic::new(Name::BrokenLink, message))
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

    /// Splits `before{cell}after`.
    fn parts(text: &str) -> [&str; 3] {
        text.split(['{', '}']).collect::<Vec<_>>().try_into().unwrap()
    }

    #[test]
    fn a_cell_is_judged_by_its_place_in_the_link() {
        let cases: [(_, &[&str]); 5] = [
            (
                Some(Name::EmptyCell),
                &[
                    "{}/a/1",
                    "{}1",
                    "{}#/a/1",
                    "See { }?id=1",
                    "https://a.example/{}/b",
                    "https://a.example/{}.html",
                    "https://{}.example/",
                    "http://{}:80",
                ],
            ),
            (
                Some(Name::EmptyValue),
                &[
                    "mailto:a@b.example?subject={}",
                    "https://a.example/?id={}",
                    "https://a.example/?id={}&n=1",
                    "https://a.example?n=1&id={}#top",
                ],
            ),
            (Some(Name::BrokenLink), &["{https://a.example/?a=1}/b", "https://{https://a.example}/b"]),
            (
                Some(Name::DoubleSlash),
                &["{https://a.example/}/a/1", "{www.a.example/}/b", "https://{a.example/}/b", "https://a.example/{/b}"],
            ),
            (
                None,
                &[
                    "{https://a.example}/a/1",
                    "{https://a.example/}a/1",
                    "https://a.example{}/b",
                    "https://{}a.example/",
                    "https://a.example/?id={}7",
                    "https://a.example/?next={https://b.example/}",
                    "size={}",
                    "{a/}/b",
                    "file://{/etc/hosts}",
                    "https://archive.example/web/{https://a.example/}",
                    "{}: a/b",
                    "{},a",
                ],
            ),
        ];
        for (expected, texts) in cases {
            for [before, cell, after] in texts.iter().copied().map(parts) {
                let found = link_warning(before, cell, after, Column { has_value: true, has_link: true });
                assert_eq!(found.map(|it| it.name), expected, "{before}{{{cell}}}{after}");
            }
        }
        assert_eq!(link_warning("", "", "/17", Column { has_value: true, has_link: false }), None);
        assert_eq!(link_warning("Ann ", "", "/17", Column::default()), None);
        assert!(link_warning("", "", "/a/17", Column::default()).is_some());
    }

    #[test]
    fn percent_encoding_is_wrong_only_at_the_start_of_a_link() {
        let is_wrong = |text| {
            let [before, cell, after] = parts(text);
            encoding_warning(before, cell, after).is_some()
        };
        for text in [
            "{https://a.example/b}",
            "{https://a.example}/b",
            "{mailto:a@b.example}",
            "{TEL:+123}",
            "Open {www.a.example/b}",
            "URL:{http://a.example}",
            "https://{a.example:8080}/",
            "HTTP://{a.example/b}",
            "rtsp://{a.example:8080}/live",
            "{example.com/menu}",
        ] {
            assert!(is_wrong(text), "{text}");
        }
        for text in [
            "https://a.example/?to={https://b.example}",
            "https://a.example/go/{https://b.example}",
            "https://{a.example}/",
            "https://me:{p:w/d}@a.example/",
            "{B/7:1}",
            "{Room:7}",
            "app://{a/b}",
            "https://a.example/r;{https://b.example}",
            "7|{https://b.example}",
            "app:open?url={https://b.example}",
        ] {
            assert!(!is_wrong(text), "{text}");
        }
    }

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
