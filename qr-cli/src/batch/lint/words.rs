//! What a text looks like, for the lints that need to tell headings, numbers and links from other data.

/// Whether the text is only words, as in "Serial No." or "Weight (kg)". Such text is probably a column heading, because
/// data usually has digits or is a URL or an email address.
pub fn looks_like_heading(text: &str) -> bool {
    let is_word = |word: &str| {
        let word = word.trim_end_matches(['.', ':']);
        word.chars().all(|c| c.is_alphabetic() || "_-#/()[]'&%°№".contains(c))
    };
    text.split_whitespace().all(is_word)
}

/// Whether the cell is a link, with a scheme or with only a host such as `www.example.de` or `example.com`.
pub fn looks_like_link(cell: &str) -> bool {
    let host = cell.split(['/', ':']).next().unwrap_or_default();
    let is_domain = host.starts_with("www.") || [".com", ".org", ".net"].iter().any(|end| host.ends_with(end));
    cell.contains("://") || is_domain && !host.contains([' ', '@'])
}

/// Whether the cell is a number in any country's notation, such as `$1,200.5` or `1.200,50 €`.
pub fn is_number(cell: &str) -> bool {
    let is_padding = |c: char| c.is_whitespace() || "€$£¥₹".contains(c);
    let number = cell.trim_matches(is_padding);
    let unsigned = number.strip_prefix('-').unwrap_or(number).trim_matches(is_padding);
    unsigned.starts_with(|c: char| c.is_ascii_digit())
        && unsigned.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'’".contains(c))
}
