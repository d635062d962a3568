//! Detects likely mistakes in the input of a batch: in the whole file, in a row or in a cell.
//!
//! These are guesses, so they only ever cause a warning. None of them changes how the input is read. No warning
//! quotes a cell, which could be a password.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::csv::{Record, SEPARATORS};

pub const UNITS_WARNING: &str = "this row looks like the units of the columns, and becomes a code; remove it";

/// Whether a file that is being read as a list (one code per line) seems to be a table, because it has a header or
/// several columns.
pub fn list_looks_like_table(path: &Path, mut lines: impl Iterator<Item = String>) -> bool {
    let is_csv = path.extension().is_some_and(|it| ["csv", "tsv"].iter().any(|name| it.eq_ignore_ascii_case(name)));
    let is_link = |line: &str| line.contains("://") && !line.trim().contains(char::is_whitespace);
    let is_number = |line: &str| line.trim().bytes().all(|byte| byte.is_ascii_digit());
    // A separator inside a link may be part of the link.
    let has_cells = |line: &str| {
        let is_one_link = is_link(line) && line.matches("://").count() == 1 && !line.ends_with(SEPARATORS);
        let starts_with_link = line.split(SEPARATORS).next().is_some_and(is_link);
        line.starts_with('"') || line.contains(SEPARATORS) && !(is_one_link && starts_with_link)
    };
    let is_surely_a_row = |line: &str| {
        let is_empty_row = line.chars().all(|c| SEPARATORS.contains(&c) || c == ' ' || c == '"');
        is_empty_row && line.contains(SEPARATORS) || is_csv && has_cells(line)
    };

    let Some(first) = lines.next() else { return false };
    let separator = SEPARATORS.into_iter().max_by_key(|&separator| first.matches(separator).count()).unwrap_or(',');
    let has_heading = first.split(separator).all(|cell| looks_like_heading(cell.trim_matches('"')));
    let (mut count, mut all_have_separator) = (1, first.contains(separator));
    let (mut all_are_links, mut all_are_numbers, mut any_is_data) = (true, true, false);
    for line in lines {
        if is_surely_a_row(&line) {
            return true;
        }
        count += 1;
        all_have_separator &= line.contains(separator);
        all_are_links &= is_link(&line);
        all_are_numbers &= is_number(&line);
        any_is_data |= !line.split(separator).all(looks_like_heading);
    }
    let first_differs = count > 1 && (all_are_links && !is_link(&first) || all_are_numbers && !is_number(&first));
    let has_header = has_heading && any_is_data || first_differs;
    // Commas and semicolons are common in ordinary text. So unless the file is named `.csv` or `.tsv`, a comma or
    // semicolon in every line is not enough, and the file must also seem to have a header.
    is_surely_a_row(&first)
        || is_csv && (has_header || all_have_separator)
        || all_have_separator && (has_header || separator == '\t')
}

/// Whether the text is only words, as in "Serial No." or "Weight (kg)". Such text is probably a column heading, because
/// data usually has digits or is a URL or an email address.
pub fn looks_like_heading(text: &str) -> bool {
    let is_word = |word: &str| {
        let word = word.trim_end_matches(['.', ':']);
        word.chars().all(|c| c.is_alphabetic() || "_-#/()[]'&%°№".contains(c))
    };
    text.split_whitespace().all(is_word)
}

/// Whether the first row of data holds the units of the columns, such as `,,kg,$`.
pub fn looks_like_units(row: &Record, next: Option<&Record>) -> bool {
    const UNITS: &str = "mg g kg t lb lbs oz mm cm m km in ft ml l L s min h V A W kW kWh °C °F m² m³ pc pcs ea Stk \
                         EUR USD GBP CHF JPY CNY INR CAD AUD";
    let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let is_unit = |cell: &str| {
        let is_symbol = cell.chars().all(|c| c.is_ascii_punctuation() || "€£¥₹°‰–—".contains(c));
        let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        is_symbol
            || is_bracketed
            || cell.split('/').all(|part| UNITS.split(' ').any(|unit| unit == part) || part == "$")
    };
    let is_blank = |cell: &str| cell.trim().is_empty();
    let pairs = || row.cells().zip(next.into_iter().flat_map(Record::cells));
    let is_above_number = pairs().any(|(cell, below)| !is_blank(cell) && has_digit(below));
    let lacks_first_cell = pairs().find(|(_, below)| !is_blank(below)).is_some_and(|(cell, _)| is_blank(cell));
    let has_only_units = row.filled().all(is_unit);
    !row.cells().any(has_digit)
        && (has_only_units && (is_above_number || row.cells().any(is_blank)) || lacks_first_cell && is_above_number)
}

pub fn total_warning(row: &Record) -> Option<&'static str> {
    const LABELS: [&str; 13] = [
        "total",
        "totals",
        "subtotal",
        "grand total",
        "sum",
        "summe",
        "gesamt",
        "gesamtsumme",
        "gesamtergebnis",
        "totaal",
        "totale",
        "合計",
        "合计",
    ];
    let label = row.filled().next()?.trim_end_matches(':');
    let is_total = LABELS.iter().any(|total| total.eq_ignore_ascii_case(label));
    is_total.then_some("this row looks like a total, and becomes a code; remove it")
}

/// Finds a quote that was typed to enclose a cell, but that CSV reads as ordinary text.
pub fn quote_warning(cell: &str) -> Option<&'static str> {
    let mut characters = cell.trim_start().chars();
    match characters.next()? {
        '"' if !cell.starts_with('"') => {
            Some("a quote follows a space, so it is read as text and does not enclose the cell; remove the space")
        }
        '“' | '„' | '”' if !characters.as_str().contains(['“', '”', '"']) => {
            Some("a curly quote is read as text and does not enclose the cell; use straight quotes")
        }
        _ => None,
    }
}

/// Whether a quoted cell has line breaks, and each of the record's lines would be a complete row by itself.
///
/// This happens when CSV pairs up two unrelated quotes in different rows, and reads everything between them as one
/// cell. Examples are two ditto marks, or an unclosed quote and a later size in inches such as `24"`.
pub fn has_swallowed_rows(record: &Record, separator: char) -> bool {
    if record.line == record.last_line || record.width() == 1 {
        return false;
    }
    let is_row = |line: &str| line.split(separator).count() == record.width();
    record.cells().enumerate().filter(|(_, cell)| cell.contains('\n')).any(|(index, cell)| {
        // The other cells may have separators and line breaks of their own, so they are left empty.
        let empty_cells = |count| separator.to_string().repeat(count);
        let text = empty_cells(index) + cell + &empty_cells(record.width() - 1 - index);
        text.split('\n').filter(|line| !matches!(*line, "" | "\r")).all(is_row)
    })
}

/// Returns a warning if a spreadsheet or a database seems to have damaged or replaced the cell's value. The caller puts
/// the column's name in front of the warning.
pub fn cell_warning(cell: &str) -> Option<&'static str> {
    let is_quoted_number =
        cell.strip_prefix('\'').is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit()));
    if is_rounded_number(cell) {
        Some(
            "seems to have been rounded by a spreadsheet, as in 1.2E+12; format the column as text, and enter it again",
        )
    } else if is_spreadsheet_error(cell) {
        Some("is a spreadsheet's error value, such as #N/A; correct the cell")
    } else if matches!(cell, "NULL" | "NaN" | "\\N") {
        Some("is a placeholder for a missing value, such as NULL; fill the cell, or remove the row")
    } else if is_formula(cell) || is_quoted_number {
        Some("is a spreadsheet formula or escape, such as =\"007\", and is stored as typed; export the plain value")
    } else if cell.contains('\u{FFFD}') {
        Some("has the replacement character U+FFFD, so text was lost in a conversion; export it again as UTF-8")
    } else if cell.contains(['\u{FEFF}', '\x1A', '\x1B'])
        || cell.trim_matches(['\u{200B}', '\u{2060}', '\u{AD}']) != cell
    {
        Some("has an invisible character, such as a byte-order mark or a zero-width space; remove it")
    } else {
        None
    }
}

/// Returns a warning if the cell has characters that look like ordinary ones but do not compare equal to them. The
/// caller puts the column's name in front of the warning.
pub fn lookalike_warning(cell: &str) -> Option<&'static str> {
    if cell.is_ascii() {
        None
    } else if cell.contains(['\u{A0}', '\u{2007}', '\u{202F}']) {
        Some("has a no-break space, which is kept and does not match an ordinary space; replace it with one")
    } else if cell.nfc().count() < cell.chars().count() {
        Some("stores an accent apart from its letter, so it does not match typed text; convert the file to Unicode NFC")
    } else {
        None
    }
}

fn is_rounded_number(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.split_once("E+").or(cell.split_once("e+")) else { return false };
    let has_fraction = mantissa.contains(['.', ',']);
    mantissa.replace(',', ".").parse::<f64>().is_ok()
        && exponent.parse::<u8>().is_ok_and(|exponent| exponent > 10 || has_fraction)
}

/// Recognises a spreadsheet's error values by their pattern and not from a list, because they are translated into each
/// language: `#VALUE!`, `#WERT!`, `#¡VALOR!`.
fn is_spreadsheet_error(cell: &str) -> bool {
    /// The errors that end in neither `!` nor `?`. Most are translations of `#N/A`.
    const OTHERS: [&str; 11] =
        ["N/A", "NV", "N/D", "N/B", "NB", "I/T", "Н/Д", "YOK", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "GETTING_DATA"];
    if let Some(name) = cell.strip_prefix('#') {
        let is_capitals = name.contains(char::is_alphabetic) && !name.contains(char::is_lowercase);
        // A column that is too narrow shows `####`.
        let is_overflow = name.len() >= 2 && name.bytes().all(|byte| byte == b'#');
        return is_capitals && name.ends_with(['!', '?']) || OTHERS.contains(&name) || is_overflow;
    }
    // LibreOffice numbers its errors.
    cell.split_once(':').is_some_and(|(word, number)| {
        matches!(word, "Err" | "Fehler" | "Error" | "Erreur" | "Fout") && number.trim().parse::<u16>().is_ok()
    })
}

fn is_formula(cell: &str) -> bool {
    cell.strip_prefix('=').is_some_and(|rest| {
        // A function such as `SUM(`, or a reference such as `A1`, starts with capitals.
        let after_name = rest.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '$');
        let has_name = after_name.len() < rest.len();
        rest.starts_with('"') || has_name && after_name.starts_with(|c: char| c == '(' || c.is_ascii_digit())
    })
}

/// Finds a character of `cell` that would change the meaning of a link, if the cell is inserted after `before`.
pub fn character_that_breaks_link(before: &str, cell: &str) -> Option<char> {
    // The link may be one part of a longer text, such as a sentence, JSON or a contact.
    let link = before.rsplit(|c: char| c.is_whitespace() || "\"<>|;".contains(c)).next()?;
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
