//! Text after the quote that closes a cell. The csv crate joins it to the cell, which hides that a
//! stray quote has swallowed the rows before it.

use std::collections::VecDeque;
use std::io::{self, Read};

/// Passes a table through, and notes the lines that have such text.
pub struct Quotes<R> {
    table: R,
    separator: u8,
    place: Place,
    line: u64,
    strays: VecDeque<u64>,
}

#[derive(Clone, Copy)]
enum Place {
    StartOfCell,
    Unquoted,
    Quoted,
    /// The quote closes the cell, unless another follows.
    AtQuote,
    Closed,
}

impl<R> Quotes<R> {
    pub fn new(table: R, separator: u8) -> Self {
        Self { table, separator, place: Place::StartOfCell, line: 1, strays: VecDeque::new() }
    }

    /// Takes the notes on the lines before `end`, and returns the first.
    pub fn take_stray_before(&mut self, end: u64) -> Option<u64> {
        let count = self.strays.partition_point(|&line| line < end);
        self.strays.drain(..count).next()
    }
}

impl<R: Read> Read for Quotes<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.table.read(buffer)?;
        for &byte in &buffer[..len] {
            self.place = match (self.place, byte) {
                (Place::Quoted, b'"') => Place::AtQuote,
                (Place::Quoted, _) | (Place::StartOfCell | Place::AtQuote, b'"') => Place::Quoted,
                _ if byte == self.separator || byte == b'\n' => Place::StartOfCell,
                (Place::StartOfCell | Place::Unquoted, _) => Place::Unquoted,
                (Place::AtQuote | Place::Closed, b' ' | b'\t' | b'\r') => Place::Closed,
                (Place::AtQuote | Place::Closed, _) => {
                    self.strays.push_back(self.line);
                    Place::Unquoted
                }
            };
            self.line += u64::from(byte == b'\n');
        }
        Ok(len)
    }
}
