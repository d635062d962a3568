//! Lints of the file as a whole: it may be another kind of file than the call takes it for.

use std::path::Path;

use super::words::looks_like_heading;
use crate::batch::table::{SEPARATORS, declared_separator};
use crate::config::Batch;
use crate::diagnostic::{Diagnostic, Name};
use crate::payload::is_digits;

/// `lines` are the file's lines that are not blank.
pub fn check_file(batch: &Batch, lines: impl Iterator<Item = String>) -> Option<Diagnostic> {
    check_lines(&batch.file, batch.fields.is_none(), lines)
}

fn check_lines(path: &Path, is_list: bool, lines: impl Iterator<Item = String>) -> Option<Diagnostic> {
    const READ_AS_TABLE: &str = "to read it as a table, give a TEXT such as '{column}'";
    let mut lines = lines.peekable();
    let first = lines.peek()?;
    if first.starts_with(r"{\rtf") {
        let message = "the file is an RTF document, so its formatting is read as text; save it as plain text";
        Some(Diagnostic::new(Name::RtfFile, message))
    } else if is_list && declared_separator(first.as_bytes()).is_some() {
        let cause = "the list starts with sep=, which marks a spreadsheet's table, but each whole line becomes a code";
        Some(Diagnostic::new(Name::ListIsTable, format!("{cause}; {READ_AS_TABLE}")))
    } else if is_list && list_looks_like_table(path, lines) {
        let message = format!(
            "the list seems to be a table, but each whole line becomes a code; {READ_AS_TABLE}, with the column's \
             name in the first row"
        );
        Some(Diagnostic::new(Name::ListIsTable, message))
    } else {
        None
    }
}

/// Whether a file that is being read as a list (one code per line) seems to be a table, because it has a header or
/// several columns.
fn list_looks_like_table(path: &Path, mut lines: impl Iterator<Item = String>) -> bool {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_is_something_else_is_named() {
        let table = Some(Name::ListIsTable);
        let cases = [
            ("a.csv", "https://a.example,Shop A", table),
            ("a.csv", "https://a.example,1\nhttps://b.example,2", table),
            ("a.csv", "https://a.example\nhttps://b.example;", table),
            ("a.csv", "https://a.example\n\"https://a.example/1,2\"", table),
            ("a.csv", "url\nhttps://a.example", table),
            ("a.csv", "A1\nA2,Lamp", table),
            ("a.csv", "Serial No.\nA1", table),
            ("a.CSV", "GTIN-13\n9501101530003", table),
            ("a.txt", "A1\n,,\nA2", table),
            ("a.txt", "A1\tLamp\nA2\tFan", table),
            ("a.txt", "serial;name\nA1;Lamp", table),
            ("a.txt", "sep=;\nA1\nA2", table),
            ("a.txt", "{\\rtf1\\ansi\nA1\\\nA2}", Some(Name::RtfFile)),
            ("a.txt", "Smith, Ann\nLee, Bob", None),
            ("a.txt", "geo:1,2\ngeo:3,4", None),
            ("a.txt", "Lobby\nRoom 1", None),
            ("a.txt", "sep=2026\noct=2026", None),
            ("a.txt", "{\"rtf\":1}", None),
            ("a.csv", "https://a.example/1,2\nhttps://a.example", None),
            ("a.csv", "red\ngreen", None),
        ];
        for (name, text, expected) in cases {
            let found = check_lines(name.as_ref(), true, text.lines().map(String::from));
            assert_eq!(found.map(|warning| warning.name), expected, "{name}: {text:?}");
        }
    }
}
