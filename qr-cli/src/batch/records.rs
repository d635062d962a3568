//! The rows of a table that are not empty, each with the number of its first line.

use std::io::{Chain, Read};

use csv::{Reader, ReaderBuilder, StringRecord, Terminator};

use super::list::spool_failure;
use super::quotes::Quotes;
use crate::failure::Failure;

/// A last row that no list has. The csv crate lets a quote stay open, and that quote then swallows this.
const END: &str = "\0\n";

pub struct Record {
    pub line: u64,
    /// The line in which text follows a closing quote, if any does.
    pub stray_quote: Option<u64>,
    fields: StringRecord,
}

impl Record {
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        let last = self.fields.len() - 1;
        let without_line_end =
            move |(index, cell)| if index == last { str::trim_end_matches(cell, '\r') } else { cell };
        self.fields.iter().enumerate().map(without_line_end)
    }

    pub fn width(&self) -> usize {
        self.fields.len()
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().map(str::trim).filter(|cell| !cell.is_empty())
    }
}

pub struct Records<R>(Reader<Chain<Quotes<R>, &'static [u8]>>);

impl<R: Read> Records<R> {
    pub fn new(list: R, separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        // With LF alone as the end, the reader's count of lines is exact after each row.
        builder.has_headers(false).flexible(true).delimiter(separator).terminator(Terminator::Any(b'\n'));
        Self(builder.from_reader(Quotes::new(list, separator).chain(END.as_bytes())))
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = Result<Record, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = Record { line: 0, stray_quote: None, fields: StringRecord::new() };
        loop {
            match self.0.read_record(&mut record.fields) {
                Ok(is_read) if !is_read || record.fields.as_slice() == "\0" => return None,
                Ok(_) => {}
                Err(error) => return Some(Err(spool_failure(error.into()))),
            }
            let text = record.fields.as_slice();
            let line = self.0.position().line() - text.matches('\n').count() as u64;
            if text.ends_with(END) {
                let cause = "a quote opens a cell and never closes it; close it, or double it and quote the cell";
                return Some(Err(Failure::new(cause).at_line(line)));
            } else if record.filled().next().is_some() {
                let end = self.0.position().line();
                let stray_quote = self.0.get_mut().get_mut().0.take_stray_before(end);
                return Some(Ok(Record { line: line - 1, stray_quote, ..record }));
            }
        }
    }
}
