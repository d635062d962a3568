//! Detects likely mistakes in the input of a batch: in the whole file, in a row or in a cell.
//!
//! These are guesses, so they only ever cause a warning. None of them changes how the input is read. No warning
//! quotes a cell, which could be a password.

use std::collections::BTreeSet;
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use unicode_normalization::UnicodeNormalization;

use super::csv::{Record, SEPARATORS};
use crate::payload::is_digits;

pub const UNITS_WARNING: &str = "this row looks like the units of the columns, and becomes a code; remove it";
pub const TOTAL_WARNING: &str = "this row looks like a total, and becomes a code; remove it";

/// Whether a file that is being read as a list (one code per line) seems to be a table, because it has a header or
/// several columns.
pub fn list_looks_like_table(path: &Path, mut lines: impl Iterator<Item = String>) -> bool {
    let is_csv = path.extension().is_some_and(|it| ["csv", "tsv"].iter().any(|name| it.eq_ignore_ascii_case(name)));
    let is_surely_a_row = |line: &str| is_empty_row(line) || is_csv && has_cells(line);
    let Some(first) = lines.next() else { return false };
    let separator = SEPARATORS.into_iter().max_by_key(|&separator| first.matches(separator).count()).unwrap_or(',');

    let mut all_have_separator = first.contains(separator);
    // These describe the lines after the first.
    let (mut has_later_line, mut all_are_links, mut all_are_numbers, mut any_is_data) = (false, true, true, false);
    for line in lines {
        if is_surely_a_row(&line) {
            return true;
        }
        has_later_line = true;
        all_have_separator &= line.contains(separator);
        all_are_links &= is_link(&line);
        all_are_numbers &= is_digits(line.trim());
        any_is_data |= !line.split(separator).all(looks_like_heading);
    }
    let first_is_heading = first.split(separator).all(|cell| looks_like_heading(cell.trim_matches('"')));
    let first_differs = all_are_links && !is_link(&first) || all_are_numbers && !is_digits(first.trim());
    let has_header = first_is_heading && any_is_data || has_later_line && first_differs;
    // Commas and semicolons are common in ordinary text. So unless the file is named `.csv` or `.tsv`, a comma or
    // semicolon in every line is not enough, and the file must also seem to have a header.
    is_surely_a_row(&first)
        || is_csv && (has_header || all_have_separator)
        || all_have_separator && (has_header || separator == '\t')
}

fn is_link(text: &str) -> bool {
    text.contains("://") && !text.trim().contains(char::is_whitespace)
}

/// Whether the line has only separators, such as `,,`.
fn is_empty_row(line: &str) -> bool {
    line.contains(SEPARATORS) && line.chars().all(|c| SEPARATORS.contains(&c) || c == ' ' || c == '"')
}

/// Whether a line of a `.csv` file is quoted or has several cells. A separator inside a link may be part of the link.
fn has_cells(line: &str) -> bool {
    let is_one_link = is_link(line) && line.matches("://").count() == 1 && !line.ends_with(SEPARATORS);
    let starts_with_link = line.split(SEPARATORS).next().is_some_and(is_link);
    line.starts_with('"') || line.contains(SEPARATORS) && !(is_one_link && starts_with_link)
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

/// Whether a cell cannot be a column heading, because it is a link or an email address.
pub fn is_surely_data(cell: &str) -> bool {
    cell.contains("://") || cell.split_once('@').is_some_and(|(_, domain)| domain.contains('.'))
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
    let filled_pairs = || pairs().filter(|(cell, _)| !is_blank(cell));
    let lacks_first_cell = pairs().find(|(_, below)| !is_blank(below)).is_some_and(|(cell, _)| is_blank(cell));
    let has_known_units = row.filled().all(is_unit) && (lacks_first_cell || filled_pairs().any(|it| has_digit(it.1)));
    // Units that are spelt out, as in `,,Gramm,Euro`, are known only by standing above numbers.
    let has_other_units = lacks_first_cell && filled_pairs().all(|(_, below)| hundredths(below).is_some());
    !row.cells().any(has_digit) && (has_known_units || has_other_units)
}

/// Finds the rows that hold a total or a subtotal. It must be given every row below the header, in order.
///
/// A total has a label such as "Total", or a number that is the sum of those above it. The sum works in any language,
/// and finds a total that has no label. But a payee may be named Total, and the ids 1, 2 and 3 add up too. So a row
/// counts only with a second sign: it has only the label and numbers, it leaves a cell empty, or it is the last row.
#[derive(Default)]
pub struct TotalFinder {
    /// The rows since the last total, which a subtotal adds up.
    section: Sums,
    /// All the rows that are not totals, which a grand total adds up.
    all: Sums,
    totals: BTreeSet<u64>,
    /// The line of the latest row, if being the last row would make it a total.
    total_if_last: Option<u64>,
}

impl TotalFinder {
    pub fn add(&mut self, row: &Record) {
        let numbers: Vec<_> = row.cells().map(hundredths).collect();
        let has_label = row.filled().next().is_some_and(is_total_label);
        let has_only_numbers = numbers.iter().flatten().count() + 1 == row.filled().count();
        let (mut is_total, mut is_total_if_last) = (has_label && has_only_numbers, has_label);
        for above in [&self.section, &self.all] {
            let gap = above.first_gap_in(row);
            is_total |= has_label && gap.is_some();
            for (index, column) in above.columns.iter().enumerate() {
                if column.adds_up_to(numbers.get(index).copied().flatten()) {
                    // A total leaves out the names to the left of its sum. A gap to the right may be an optional note.
                    is_total |= gap.is_some_and(|gap| gap < index);
                    is_total_if_last |= column.is_unlikely_by_chance();
                }
            }
        }

        self.total_if_last = is_total_if_last.then_some(row.line);
        if is_total {
            self.totals.insert(row.line);
            self.section = Sums::default();
        } else {
            self.section.add(row, &numbers);
            self.all.add(row, &numbers);
        }
    }

    /// The lines of the totals.
    pub fn finish(mut self) -> BTreeSet<u64> {
        self.totals.extend(self.total_if_last);
        self.totals
    }
}

/// For each column, facts about its cells in some rows.
#[derive(Default)]
struct Sums {
    rows: usize,
    columns: Vec<ColumnSum>,
}

#[derive(Clone, Copy, Default)]
struct ColumnSum {
    hundredths: i128,
    nonzero_numbers: usize,
    filled_cells: usize,
}

impl Sums {
    fn add(&mut self, row: &Record, numbers: &[Option<i64>]) {
        self.rows += 1;
        self.columns.resize(self.columns.len().max(numbers.len()), ColumnSum::default());
        for ((column, cell), number) in self.columns.iter_mut().zip(row.cells()).zip(numbers) {
            let number = number.unwrap_or(0);
            column.hundredths += i128::from(number);
            column.nonzero_numbers += usize::from(number != 0);
            column.filled_cells += usize::from(!cell.trim().is_empty());
        }
    }

    /// The first column that `row` leaves empty, although every one of these rows fills it.
    fn first_gap_in(&self, row: &Record) -> Option<usize> {
        (0..self.columns.len()).find(|&index| self.columns[index].filled_cells == self.rows && row.is_blank(index))
    }
}

impl ColumnSum {
    fn adds_up_to(&self, number: Option<i64>) -> bool {
        self.nonzero_numbers >= 2 && number.is_some_and(|number| self.hundredths == number.into())
    }

    /// Round numbers such as 10, 20 and 30 often add up by chance. A sum with cents, or a large sum of three or more
    /// numbers, rarely does.
    fn is_unlikely_by_chance(&self) -> bool {
        self.hundredths % 100 != 0 || self.nonzero_numbers >= 3 && self.hundredths > 100 * 100
    }
}

fn is_total_label(cell: &str) -> bool {
    const LABELS: &str = "total|totals|subtotal|grand total|sum|summe|zwischensumme|gesamt|gesamtsumme|gesamtbetrag|\
                          ergebnis|gesamtergebnis|totaal|totale|total général|summa|razem|celkem|итого|合計|合计|합계";
    let name = cell.trim_end_matches(':').to_lowercase();
    looks_like_heading(&name) && LABELS.split('|').any(|label| label == name)
}

/// Reads a number in any country's notation, such as `$1,200.5` or `1.200,50 €`, as a count of hundredths.
fn hundredths(cell: &str) -> Option<i64> {
    let is_padding = |c: char| c.is_whitespace() || "€$£¥₹".contains(c);
    let number = cell.trim_matches(is_padding);
    let (sign, number) = number.strip_prefix('-').map_or((1, number), |rest| (-1, rest.trim_matches(is_padding)));
    if !number.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // Three digits after the last point or comma are taken for thousands.
    let decimals = number.rsplit_once(['.', ',']).map(|(_, rest)| rest.len()).filter(|&len| len <= 2).unwrap_or(0);
    let mut digits = number.chars().filter(|&c| !c.is_whitespace() && !".,'’".contains(c));
    let value = digits.try_fold(0_i64, |value, c| value.checked_mul(10)?.checked_add(c.to_digit(10)?.into()))?;
    value.checked_mul(sign * 10_i64.pow(2 - decimals as u32))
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
        // A separator with a space after it is punctuation, as in an address.
        let cell = cell.replace(&format!("{separator} "), "");
        let text = empty_cells(index) + &cell + &empty_cells(record.width() - 1 - index);
        text.split('\n').filter(|line| !matches!(*line, "" | "\r")).all(is_row)
    })
}

/// Returns a warning if a spreadsheet or a database seems to have damaged or replaced the cell's value. The caller puts
/// the column's name in front of the warning.
pub fn cell_warning(cell: &str) -> Option<&'static str> {
    // A spreadsheet takes a phone number such as +49 170 for a formula, unless it is typed after an apostrophe.
    let is_quoted_number = cell.strip_prefix('\'').is_some_and(|rest| is_digits(rest) || rest.starts_with('+'));
    if is_rounded_number(cell) {
        Some(
            "seems to have been rounded by a spreadsheet, as in 1.2E+12; format the column as text, and enter it again",
        )
    } else if cell.strip_suffix(".0").is_some_and(|whole| whole.len() >= 6 && is_digits(whole)) {
        Some("is a long whole number with .0 at its end, as some programs export it; export the column as text")
    } else if is_spreadsheet_error(cell) {
        Some("is a spreadsheet's error value, such as #N/A; correct the cell")
    } else if matches!(cell, "NULL" | "(null)" | "NaN" | "nan" | "NaT" | "<NA>" | "N/A" | "undefined" | "\\N") {
        Some("is a placeholder for a missing value, such as NULL; fill the cell, or remove the row")
    } else if is_formula(cell) || is_quoted_number {
        Some("is a spreadsheet formula or escape, such as =\"007\", and is stored as typed; export the plain value")
    } else if cell.contains('\u{FFFD}') {
        Some("has the replacement character U+FFFD, so text was lost in a conversion; export it again as UTF-8")
    } else if is_in_wrong_encoding(cell) {
        Some("seems to have been read in the wrong encoding, as when ü becomes Ã¼; export it again as UTF-8")
    } else if cell.contains(['\u{FEFF}', '\x1A', '\x1B']) || cell.contains("_x000D_") {
        Some("has an invisible character, such as a byte-order mark or Excel's _x000D_; remove it")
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
        Some("has a no-break space, which is kept and does not match typed text; replace it with an ordinary space")
    } else if cell.contains(is_invisible) {
        Some("has an invisible character, such as a zero-width space or a mark of text direction; remove it")
    } else if cell.nfc().count() < cell.chars().count() {
        Some("stores an accent apart from its letter, so it does not match typed text; convert the file to Unicode NFC")
    } else {
        None
    }
}

/// The characters that come along when text is copied from a web page or a chat. The zero-width joiner and non-joiner
/// are not among them, because emoji and some scripts need those.
fn is_invisible(character: char) -> bool {
    let is_direction_mark =
        matches!(character, '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    is_direction_mark || matches!(character, '\u{AD}' | '\u{200B}' | '\u{2060}')
}

/// Whether the cell is UTF-8 that was once read as Windows-1252, or has a control character from U+0080 to U+009F.
/// Real text has none of those, but the letters of other old encodings turn into them.
fn is_in_wrong_encoding(cell: &str) -> bool {
    if cell.is_ascii() {
        return false;
    }
    let (bytes, _, has_other_characters) = WINDOWS_1252.encode(cell);
    // Misread Latin, Cyrillic and punctuation start with these letters. Other matches, such as "É®", are chance.
    let is_misread_utf8 =
        !has_other_characters && cell.contains(['Â', 'Ã', 'Ä', 'Å', 'Ð', 'Ñ', 'â']) && str::from_utf8(&bytes).is_ok();
    is_misread_utf8 || cell.contains(|c| matches!(c, '\u{80}'..='\u{9F}'))
}

fn is_rounded_number(cell: &str) -> bool {
    let Some((mantissa, exponent)) = cell.split_once(['E', 'e']) else { return false };
    // Without a fraction or a sign, as in 12E34, it is more likely a serial number.
    let (has_fraction, has_sign) = (mantissa.contains(['.', ',']), exponent.starts_with('+'));
    exponent.parse::<u8>().is_ok_and(|exponent| has_fraction || has_sign && exponent > 10)
        && mantissa.replace(',', ".").parse::<f64>().is_ok()
}

/// Recognises a spreadsheet's error values by their pattern and not from a list, because they are translated into each
/// language: `#VALUE!`, `#WERT!`, `#¡VALOR!`.
fn is_spreadsheet_error(cell: &str) -> bool {
    /// The errors that do not fit the pattern. Most are translations of `#N/A`, and the last ones are from Access.
    const OTHERS: &str = "N/A NV N/D N/B NB I/T Н/Д Δ/Υ YOK HIÁNYZIK NENÍ_K_DISPOZICI GETTING_DATA \
                          Error Fehler Deleted Gelöscht Name? Num! Type!";
    /// LibreOffice writes one of these words and a number, as in `Err:502`.
    const ERROR_WORDS: &str =
        "Err Error Errore Erreur Erro Fehler Fout Fel Fejl Feil Virhe Chyba Błąd Hiba Hata Ошибка";
    let is_among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    if let Some(name) = cell.strip_prefix('#') {
        // Only the error for a division by zero has a digit. A password such as #SUMMER2024! is not an error.
        let word = name.strip_suffix("/0!").or(name.strip_suffix(['!', '?'])).unwrap_or_default();
        let is_capitals =
            word.contains(char::is_alphabetic) && !word.contains(|c: char| c.is_lowercase() || c.is_ascii_digit());
        // A column that is too narrow shows `####`.
        let is_overflow = name.len() >= 2 && name.bytes().all(|byte| byte == b'#');
        return is_capitals || is_among(OTHERS, name) || is_overflow;
    }
    cell.split_once(':').is_some_and(|(word, number)| is_digits(number.trim()) && is_among(ERROR_WORDS, word.trim()))
}

fn is_formula(cell: &str) -> bool {
    cell.strip_prefix('=').is_some_and(|rest| {
        // A function such as `SUM(`, or a reference such as `A1`, starts with capitals.
        let after_name = rest.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '$');
        let has_name = after_name.len() < rest.len();
        rest.starts_with(['"', '+']) || has_name && after_name.starts_with(|c: char| c == '(' || c.is_ascii_digit())
    })
}

/// The part of `text` after the last character that cannot be in a link. A link may be one part of a longer text, such
/// as a sentence, JSON or a contact.
fn last_word(text: &str) -> &str {
    text.rsplit(|c: char| c.is_whitespace() || "\"<>|;".contains(c)).next().unwrap_or_default()
}

/// Returns a warning if `cell` leaves a link incomplete or malformed, when it is inserted between `before` and `after`.
/// The caller puts the column's name in front of the warning.
pub fn link_warning(before: &str, cell: &str, after: &str) -> Option<&'static str> {
    let link = last_word(before);
    let starts_segment = link.contains("://") && link.ends_with('/') && !link.contains(['?', '#']);
    if starts_segment && cell.trim().is_empty() && (after.is_empty() || after.starts_with(['/', '?', '#'])) {
        Some("is empty, which leaves out a part of the link; fill it, or remove the row")
    } else if cell.contains("://") && cell.contains(['?', '#']) && after.starts_with(['/', '?']) {
        Some("is a link that already has a ? or a #, so the text after it joins its query; remove that part")
    } else {
        None
    }
}

/// Finds a character of `cell` that would change the meaning of a link, if the cell is inserted after `before`.
pub fn character_that_breaks_link(before: &str, cell: &str) -> Option<char> {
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
