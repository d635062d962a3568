//! Splits CSV into records with the `csv` crate, and finds the misplaced quotes that the crate accepts silently.

use std::collections::VecDeque;
use std::io::{self, Chain, Read};

use csv::{Reader, ReaderBuilder, StringRecord, Terminator};

use crate::diagnostic::Error;

pub const SEPARATORS: [char; 3] = [',', ';', '\t'];
/// A sentinel line that is appended to the input. The input itself has no NUL bytes. So if a cell ends with this
/// marker, the cell opened a quote that was never closed, and ran on to the end of the input.
const END_MARKER: &str = "\0\n";

/// One row of the file. It covers several lines if a quoted cell has line breaks.
#[derive(Clone)]
pub struct Record {
    pub line: u64,
    pub last_line: u64,
    /// The number of the first line of this record in which text follows a closing quote, as in `"a"b`.
    stray_quote: Option<u64>,
    separator: u8,
    fields: StringRecord,
}

impl Record {
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).filter_map(|index| self.cell(index))
    }

    pub fn cell(&self, index: usize) -> Option<&str> {
        let cell = self.fields.get(index)?;
        Some(if index + 1 == self.width() { cell.trim_end_matches('\r') } else { cell })
    }

    /// Whether the cell is missing, or has nothing but white space.
    pub fn is_blank(&self, index: usize) -> bool {
        self.cell(index).is_none_or(|cell| cell.trim().is_empty())
    }

    pub fn width(&self) -> usize {
        self.fields.len()
    }

    /// The cells that are not blank, trimmed.
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().map(str::trim).filter(|cell| !cell.is_empty())
    }

    pub fn separator(&self) -> char {
        self.separator.into()
    }

    pub fn refuse_stray_quote(&self) -> Result<(), Error> {
        let Some(line) = self.stray_quote else { return Ok(()) };
        let message = format!(
            "a quote opens a cell, and text follows the quote that closes it in line {line}; if a quote is part of \
             the text, double it and put the cell in quotes"
        );
        Err(Error::new(message).at_line(self.line))
    }
}

/// Iterates over the records that are not blank.
pub struct Records<R>(Reader<Chain<QuoteScanner<R>, &'static [u8]>>);

impl<R: Read> Records<R> {
    pub fn new(text: R, separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        // Make LF the only record terminator. With the default, which also accepts CR, the reader's line count is not
        // exact after each record. `Record::cell` removes the CR that a CRLF leaves behind.
        builder.has_headers(false).flexible(true).delimiter(separator).terminator(Terminator::Any(b'\n'));
        let scanner = QuoteScanner { text, separator, state: State::CellStart, line: 1, stray_quotes: VecDeque::new() };
        Self(builder.from_reader(scanner.chain(END_MARKER.as_bytes())))
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        // Room for a usual row saves growing the record several times.
        let fields = StringRecord::with_capacity(128, 8);
        let separator = self.0.get_ref().get_ref().0.separator;
        let mut record = Record { line: 0, last_line: 0, stray_quote: None, separator, fields };
        loop {
            match self.0.read_record(&mut record.fields) {
                Ok(is_read) if !is_read || record.fields.as_slice() == "\0" => return None,
                Ok(_) => {}
                Err(error) => return Some(Err(Error::temporary_file(error.into()))),
            }
            let (text, next_line) = (record.fields.as_slice(), self.0.position().line());
            let line_breaks = text.matches('\n').count() as u64;
            if text.ends_with(END_MARKER) {
                let cause = "a quote opens a cell and never closes it; add the closing quote, or if the quote is part \
                             of the text, double it and put the cell in quotes";
                return Some(Err(Error::new(cause).at_line(next_line - line_breaks)));
            } else if record.filled().next().is_some() {
                let stray_quote = self.0.get_mut().get_mut().0.take_stray_quote_before(next_line);
                let last_line = next_line - 1;
                return Some(Ok(Record { line: last_line - line_breaks, last_line, stray_quote, ..record }));
            }
        }
    }
}

/// Passes the text through, and records each line in which text follows a closing quote.
///
/// The `csv` crate appends such text to the cell. That hides the usual cause: an unmatched quote in an earlier row,
/// which has made all the rows in between part of one cell.
struct QuoteScanner<R> {
    text: R,
    separator: u8,
    state: State,
    line: u64,
    stray_quotes: VecDeque<u64>,
}

#[derive(Clone, Copy)]
enum State {
    CellStart,
    Unquoted,
    Quoted,
    /// Just after a quote in a quoted cell. That quote closes the cell, unless a second quote follows it.
    AfterQuote,
    Closed,
}

impl<R> QuoteScanner<R> {
    /// Removes the recorded lines before `end`, and returns the first of them.
    fn take_stray_quote_before(&mut self, end: u64) -> Option<u64> {
        let count = self.stray_quotes.partition_point(|&line| line < end);
        self.stray_quotes.drain(..count).next()
    }
}

impl<R: Read> Read for QuoteScanner<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.text.read(buffer)?;
        for &byte in &buffer[..len] {
            self.state = match (self.state, byte) {
                (State::Quoted, b'"') => State::AfterQuote,
                (State::Quoted, _) | (State::CellStart | State::AfterQuote, b'"') => State::Quoted,
                _ if byte == self.separator || byte == b'\n' => State::CellStart,
                (State::CellStart | State::Unquoted, _) => State::Unquoted,
                (State::AfterQuote | State::Closed, b' ' | b'\t' | b'\r') => State::Closed,
                (State::AfterQuote | State::Closed, _) => {
                    self.stray_quotes.push_back(self.line);
                    State::Unquoted
                }
            };
            self.line += u64::from(byte == b'\n');
        }
        Ok(len)
    }
}
