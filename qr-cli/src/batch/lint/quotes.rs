//! Recognises quotes that CSV reads otherwise than the person who typed them meant.

use crate::batch::table::Record;
use crate::diagnostic::{Diagnostic, Name};

/// Finds a quote that was typed to enclose a cell, but that CSV reads as ordinary text.
pub fn quote_warning(record: &Record) -> Option<Diagnostic> {
    record.cells().find_map(misplaced_quote).map(|message| Diagnostic::new(Name::MisplacedQuote, message))
}

fn misplaced_quote(cell: &str) -> Option<&'static str> {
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

pub fn joined_rows_warning(record: &Record) -> Option<Diagnostic> {
    has_swallowed_rows(record).then(|| {
        let message = format!(
            "quotes join lines {} to {} into one row, but each looks like a row of its own; if a quote is part of the \
             text, double it and put the cell in quotes",
            record.line, record.last_line
        );
        Diagnostic::new(Name::JoinedRows, message)
    })
}

/// Whether a quoted cell has line breaks, and each of the record's lines would be a complete row by itself.
///
/// This happens when CSV pairs up two unrelated quotes in different rows, and reads everything between them as one
/// cell. Examples are two ditto marks, or an unclosed quote and a later size in inches such as `24"`.
fn has_swallowed_rows(record: &Record) -> bool {
    if record.line == record.last_line || record.width() == 1 {
        return false;
    }
    let separator = record.separator();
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
