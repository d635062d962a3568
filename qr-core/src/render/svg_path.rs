//! Writes the data of an SVG path, with one rectangle for each run of dark modules.

use core::fmt;

use crate::types::runs::Runs;
use crate::types::str_buf::as_str;
use crate::types::tuning::FAST;
use crate::types::view::QrView;

const MAX_RECTANGLE_LEN: usize = "M431 431h177v1h-177z".len();
const PIECE_CAPACITY: usize = if FAST { 1024 } else { 64 };

/// An upper bound on the numbers in a path: the widest quiet zone (255 modules) plus the widest symbol (177).
const NUMBERS: usize = 255 + 177;

/// The result of [`digits`] for every number.
static DIGITS: [[u8; 4]; NUMBERS] = {
    let (mut table, mut number) = ([[0; 4]; NUMBERS], 0);
    while number < NUMBERS {
        table[number] = digits(number);
        number += 1;
    }
    table
};

/// Formats a number below 1,000. The first three bytes are its ASCII digits, padded at the end with zero bytes. The
/// fourth byte is the number of digits.
const fn digits(number: usize) -> [u8; 4] {
    let ones = b'0' + (number % 10) as u8;
    match number {
        ..10 => [ones, 0, 0, 1],
        10..100 => [b'0' + (number / 10) as u8, ones, 0, 2],
        _ => [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, ones, 3],
    }
}

/// The value of a path's `d` attribute.
#[derive(Clone, Copy, Debug)]
pub(super) struct PathData<'a> {
    pub qr: QrView<'a>,
    pub quiet_zone: u8,
}

impl<'a> PathData<'a> {
    pub const fn byte_len(&self) -> u32 {
        const LETTERS: u32 = "M hv1h-z".len() as u32;
        const fn digit_count(number: usize) -> u32 {
            if FAST { DIGITS[number][3] as u32 } else { 1 + (number >= 10) as u32 + (number >= 100) as u32 }
        }
        let (mut runs, margin, mut len) = (self.qr.runs(), self.quiet_zone as usize, 0);
        while let Some(run) = runs.next_run() {
            len += LETTERS + digit_count(margin + run.x) + digit_count(margin + run.y) + 2 * digit_count(run.len);
        }
        len
    }

    pub const fn pieces(&self) -> PathPieces<'a> {
        PathPieces { runs: self.qr.runs(), margin: self.quiet_zone as usize, piece: [0; PIECE_CAPACITY] }
    }
}

impl fmt::Display for PathData<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = self.pieces();
        while let Some(piece) = pieces.next_piece() {
            f.write_str(as_str(piece))?;
        }
        Ok(())
    }
}

/// Yields the path data, several rectangles at a time.
pub(super) struct PathPieces<'a> {
    runs: Runs<'a>,
    margin: usize,
    piece: [u8; PIECE_CAPACITY],
}

impl PathPieces<'_> {
    pub const fn next_piece(&mut self) -> Option<&[u8]> {
        let len = write_rectangles(&mut self.runs, self.margin, &mut self.piece);
        if len == 0 { None } else { Some(self.piece.split_at(len).0) }
    }
}

/// Writes `M{x} {y}h{len}v1h-{len}z` for as many runs as fit, and returns the length of the text.
// This is not a method, because two separate `&mut` arguments tell the optimiser that `runs` and `piece` do not
// overlap. It can then keep `runs` in registers.
#[inline(never)]
const fn write_rectangles(runs: &mut Runs<'_>, margin: usize, piece: &mut [u8; PIECE_CAPACITY]) -> usize {
    let mut at = 0;
    while at <= PIECE_CAPACITY - MAX_RECTANGLE_LEN
        && let Some(run) = runs.next_run()
    {
        at = put(piece, at, b'M', margin + run.x);
        at = put(piece, at, b' ', margin + run.y);
        at = put(piece, at, b'h', run.len);
        (piece[at], piece[at + 1], piece[at + 2]) = (b'v', b'1', b'h');
        at = put(piece, at + 3, b'-', run.len);
        piece[at] = b'z';
        at += 1;
    }
    at
}

/// Writes `prefix` and `number` at index `at`, and returns the index after them.
///
/// It always stores three digits, which is quicker than a loop. The next text overwrites the unused ones.
#[inline(always)]
const fn put(piece: &mut [u8; PIECE_CAPACITY], at: usize, prefix: u8, number: usize) -> usize {
    let [first, second, third, count] = if FAST { DIGITS[number] } else { digits(number) };
    piece[at] = prefix;
    piece[at + 1] = first;
    piece[at + 2] = second;
    piece[at + 3] = third;
    // `count` is at most 3, so `& 3` does not change it. It only proves to the optimiser that the next index is in
    // range.
    at + 1 + (count & 3) as usize
}
