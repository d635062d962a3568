//! Finds the separator and the header of a table, and sorts the rows below it into data and further headers.

use std::io::Read;
use std::sync::Arc;

use super::csv::{Record, Records, SEPARATORS};
use super::header::{Header, Sample, find_header};
use crate::batch::columns::{Columns, is_same_name};
use crate::diagnostic::Error;

/// This byte does not occur in UTF-8. A table of one column uses it as the separator, so that no line is split into
/// cells.
const NO_SEPARATOR: u8 = 0xFF;
/// The header must be within this many rows and bytes of the start.
const MAX_SEARCHED_ROWS: usize = 50;
const MAX_SEARCHED_BYTES: u64 = 2_000_000;

#[derive(Clone)]
pub struct Table {
    separator: u8,
    pub columns: Columns,
    pub header: Arc<Header>,
    /// The rows above the header, which get no code.
    pub preamble: Vec<Record>,
}

/// A row below the first header.
pub enum TableRow {
    /// A row that gets a code, with the header that names its cells.
    Data(Record, Arc<Header>),
    /// A row that gets no code, and is the header of the rows below it.
    Header { line: u64 },
}

impl Table {
    pub fn detect(text: impl Read, columns: &Columns) -> Result<Self, Error> {
        let mut start = Vec::new();
        text.take(MAX_SEARCHED_BYTES).read_to_end(&mut start).map_err(Error::temporary_file)?;
        let declared = declared_separator(&start);
        let separators = declared.map_or(SEPARATORS.map(|c| c as u8).into(), |separator| vec![separator]);
        let sample = |separator| {
            let records = Records::new(&start[..], separator).skip(declared.iter().count()).take(MAX_SEARCHED_ROWS);
            Sample { separator, records: records.map_while(Result::ok).collect() }
        };
        let samples: Vec<_> = separators.into_iter().map(sample).collect();

        let Some((sample, index)) = find_header(&samples, columns)? else {
            // No row could be parsed. Either the first row has an unclosed quote, which the next line reports, or the
            // input is empty.
            Records::new(&start[..], b',').next().transpose()?;
            return Err(Error::new("the file is empty; a table needs a header and at least one row"));
        };
        let record = &sample.records[index];
        let separator = if record.width() == 1 && declared.is_none() { NO_SEPARATOR } else { sample.separator };
        let header = Arc::new(Header::new(record.clone(), columns)?);
        Ok(Self { separator, columns: columns.clone(), header, preamble: sample.records[..index].to_vec() })
    }

    /// Reads the rows below the header from `text`, which is the whole file.
    pub fn rows(&self, text: impl Read + Send) -> impl Iterator<Item = Result<TableRow, Error>> + Send {
        let is_above = |record: &Result<Record, _>| record.as_ref().is_ok_and(|it| it.line <= self.header.record.line);
        let mut header = Arc::clone(&self.header);
        Records::new(text, self.separator).skip_while(is_above).map(move |record| {
            let record = record?;
            // Concatenating two exported files gives a second header, whose columns may be in another order.
            if self.names_the_columns(&record) && header.shares_two_names_with(&record) {
                header = Arc::new(Header::new(record, &self.columns)?);
                return Ok(TableRow::Header { line: header.record.line });
            }
            Ok(TableRow::Data(record, Arc::clone(&header)))
        })
    }

    /// Whether `record` has all the names that the templates use, or if they use none, the header's first name.
    pub fn names_the_columns(&self, record: &Record) -> bool {
        if self.columns.names.is_empty() {
            let first_cells = record.filled().next().zip(self.header.record.filled().next());
            first_cells.is_some_and(|(cell, name)| is_same_name(cell, name))
        } else if self.separator == NO_SEPARATOR {
            self.columns.are_all_in(record.cells())
                || self.columns.are_all_in(record.cells().flat_map(|cell| cell.split(SEPARATORS)))
        } else {
            // Data may have a cell such as "email" that is also the name of a column.
            self.columns.are_all_in(record.cells()) && !record.cells().any(is_link_or_email)
        }
    }
}

fn is_link_or_email(cell: &str) -> bool {
    cell.contains("://") || cell.split_once('@').is_some_and(|(_, domain)| domain.contains('.'))
}

/// Returns the separator if the first line declares one in Excel's notation, such as `sep=;`. Excel may quote or pad
/// that line when it saves the file again.
pub fn declared_separator(text: &[u8]) -> Option<u8> {
    let line = String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next()?);
    let line = line.trim_end_matches(['\r', '\n']).replace('"', "").to_ascii_lowercase();
    match line.strip_prefix("sep=").map(str::as_bytes) {
        Some(b"\\t") => Some(b'\t'),
        Some([separator, padding @ ..]) if padding.iter().all(|byte| byte == separator || *byte == b' ') => {
            Some(*separator)
        }
        _ => None,
    }
}
