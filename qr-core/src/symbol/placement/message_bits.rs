//! Reads the message in pieces that fill eight rows of a column pair.
//!
//! Each piece is a word with one byte for each row. The low two bits of a byte are that row's modules.

use crate::types::grid;

/// Marks the bits of a piece that are modules: the low two bits of each byte.
pub(super) const PAIRS: u64 = 0x0303_0303_0303_0303;

/// For each value of a message byte, its eight bits laid out as four rows of a piece. In each row, the
/// earlier bit goes on the right.
static SPREAD: [u32; 256] = {
    let mut spread = [0; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let (byte, step) = (index / 8, index % 8);
        spread[byte] |= (byte as u32 >> (7 - step) & 1) << (step / 2 * 8 + step % 2);
        index += 1;
    }
    spread
};

/// The bits of the message in order. Reading is quickest if eight zero bytes follow them.
#[derive(Clone, Copy)]
pub(super) struct MessageBits<'a> {
    bytes: &'a [u8],
    taken: usize,
}

impl<'a> MessageBits<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, taken: 0 }
    }

    /// Takes the next bit of the message for each module that is set in `free`, starting in the low byte.
    /// Returns a piece in which the modules that got a 1 (dark) are set.
    #[inline(always)]
    pub const fn take(&mut self, free: u64) -> u64 {
        let (dark, count) = match free {
            PAIRS => (peek(self.bytes, self.taken), 16),
            0 => (0, 0),
            _ => scatter(peek(self.bytes, self.taken), free),
        };
        self.taken += count;
        dark
    }
}

/// The sixteen bits from bit `start` on, spread over eight rows.
#[inline(always)]
const fn peek(bytes: &[u8], start: usize) -> u64 {
    let next = grid::word(bytes, start / 8) << (start % 8);
    SPREAD[(next >> 56) as usize] as u64 | (SPREAD[(next >> 48) as u8 as usize] as u64) << 32
}

/// Moves the bits of `next` into the `free` modules, skipping the others. Returns the dark modules and
/// the number of bits used.
#[inline(never)]
const fn scatter(mut next: u64, mut free: u64) -> (u64, usize) {
    let (mut dark, mut count) = (0, 0);
    while free != 0 {
        let start = free.trailing_zeros() & !7;
        let whole_rows = (free >> start ^ PAIRS).trailing_zeros() & !7;
        if whole_rows > 0 {
            let stretch = !(u64::MAX << whole_rows) << start;
            (dark, free) = (dark | next << start & stretch, free & !stretch);
            (next, count) = (next >> whole_rows, count + whole_rows as usize / 4);
        } else {
            // Beside a function pattern, only one module of the row is free. That row uses one bit instead of
            // two, so every later bit of `next` moves back by one module, into the other column.
            const RIGHT: u64 = PAIRS / 3;
            let module = free & 0b11 << start;
            (dark, free) = (dark | (module * (next & 1)), free ^ module);
            (next, count) = (next >> 1 & RIGHT | (next & RIGHT) >> 7, count + 1);
        }
    }
    (dark, count)
}
