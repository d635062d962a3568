//! Reads the rows of a list or a table, as many times as a batch needs.

use std::io::BufRead;

use super::columns::{Cell, Row};
use super::spool::{MAX_ROWS, Spool, too_long};
use super::table::{Table, TableRow};
use crate::diagnostic::Error;

pub struct Reader {
    pub spool: Spool,
    /// `None` if the input is a list, in which each whole line becomes a code.
    pub table: Option<Table>,
}

/// A part of the input that is not blank.
pub enum Entry {
    Line { line: u64, text: String },
    Table(TableRow),
}

impl Reader {
    /// Starts again at the beginning of the input. Reading goes on after an error that names a line.
    pub fn entries(&mut self) -> Result<impl Iterator<Item = Result<Entry, Error>> + Send, Error> {
        let text = self.spool.reread()?;
        let entries: Box<dyn Iterator<Item = _> + Send> = match &self.table {
            Some(table) => Box::new(table.rows(text).map(|row| row.map(Entry::Table))),
            None => Box::new(lines(text).map(|line| line.map(|(line, text)| Entry::Line { line, text }))),
        };
        Ok(entries)
    }

    /// Counts the rows that become codes, and shows each to `inspect`. Bad rows are left for the validator to report.
    pub fn count(&mut self, mut inspect: impl FnMut(&Entry)) -> Result<usize, Error> {
        let mut count = 0;
        for entry in self.entries()? {
            match entry {
                Err(error) if error.line().is_none() => return Err(error),
                Err(_) | Ok(Entry::Table(TableRow::Header { .. })) => {}
                Ok(_) if count == MAX_ROWS => return Err(too_long()),
                Ok(entry) => {
                    inspect(&entry);
                    count += 1;
                }
            }
        }
        Ok(count)
    }
}

impl Entry {
    /// The cells that the templates use. Returns `None` for a header.
    pub fn into_row(self, trim: bool) -> Option<Result<Row, Error>> {
        let mut row = match self {
            Self::Line { line, text } => Ok(Row { line, cells: vec![Cell { text, is_url_encoded: false }] }),
            Self::Table(TableRow::Data(record, header)) => header.row(&record),
            Self::Table(TableRow::Header { .. }) => return None,
        };
        if trim && let Ok(row) = &mut row {
            row.cells.iter_mut().for_each(|cell| cell.text = cell.text.trim().into());
        }
        Some(row)
    }
}

/// The lines that are not blank, with their numbers.
pub fn lines(text: impl BufRead) -> impl Iterator<Item = Result<(u64, String), Error>> {
    let numbered = text.lines().zip(1..).map(|(text, line)| Ok((line, text.map_err(Error::temporary_file)?)));
    numbered.filter(|line| !line.as_ref().is_ok_and(|(_, text)| text.trim().is_empty()))
}
