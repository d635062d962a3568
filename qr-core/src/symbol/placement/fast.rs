//! Placement a word at a time.
//!
//! It copies out a window of up to 64 columns, in tiles of 8 by 8 modules: a word each, with a byte
//! for a row. The timing lines are left out, and most tiles are then all free or all taken.

use super::bits::{Bits, PAIRS};
use super::pairs::ColumnPair;
use crate::standard::layout::Layout;
use crate::types::grid;
use crate::types::version::Version;

const MAX_ROWS: usize = Version::Standard(40).height() - 1;

/// Eight rows of the window, or its eight tiles in those rows, from the right.
type Shelf = [u64; 8];

/// Eight bytes of each row.
struct Window {
    first_byte: usize,
    /// The bits to the right of its last column.
    spare: u32,
    /// Once those are shifted out, the bits to the right of the timing column.
    before_timing: u64,
}

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (rows, stride) = (layout.size.height as usize - 1, layout.size.stride());
    let timing = layout.family.timing_line as usize;
    let mut bits = Bits::new(message);
    // Words of neighbouring rows overlap, and reading one back just after a write would stall.
    let mut before = [0; MAX_ROWS];
    let mut shelves: [Shelf; MAX_ROWS / 8] = [[0; 8]; MAX_ROWS / 8];
    let shelves = shelves.split_at_mut(rows.div_ceil(8)).0;
    let mut right = ColumnPair::first(layout).right;
    loop {
        let is_last = right < 64;
        let columns = if is_last { right } else { 56 };
        let window = Window::new(right, timing);
        let mut row = 0;
        while row < rows {
            before[row] = grid::word(modules, (row + (row >= timing) as usize) * stride + window.first_byte);
            shelves[row / 8][row % 8] = window.free(before[row], columns);
            row += 1;
        }
        transpose(shelves);
        let mut tile = 0;
        while tile < columns.div_ceil(8) {
            fill_up::<0>(shelves, tile, &mut bits);
            fill_down::<2>(shelves, tile, &mut bits);
            fill_up::<4>(shelves, tile, &mut bits);
            fill_down::<6>(shelves, tile, &mut bits);
            tile += 1;
        }
        transpose(shelves);
        let mut row = 0;
        while row < rows {
            let at = (row + (row >= timing) as usize) * stride + window.first_byte;
            grid::set_word(modules, at, before[row] | window.in_place(shelves[row / 8][row % 8]));
            row += 1;
        }
        if is_last {
            return;
        }
        right -= columns;
    }
}

impl Window {
    /// The window that ends at column `right`.
    const fn new(right: usize, timing: usize) -> Self {
        let first_byte = (right / 8).saturating_sub(7);
        let before_timing = if first_byte == 0 { !(u64::MAX << (right - timing)) } else { u64::MAX };
        Self { first_byte, spare: 63 - (right - 8 * first_byte) as u32, before_timing }
    }

    /// The free modules among the last `columns` of a row, side by side at the low end.
    #[inline(always)]
    const fn free(&self, row: u64, columns: usize) -> u64 {
        let free = !row >> self.spare;
        (free & self.before_timing | free >> 1 & !self.before_timing) & !(u64::MAX << columns)
    }

    /// Puts such modules back where they came from.
    #[inline(always)]
    const fn in_place(&self, modules: u64) -> u64 {
        (modules & self.before_timing | (modules & !self.before_timing) << 1) << self.spare
    }
}

/// Goes up one column pair of a column of tiles. Of its free modules, the dark ones stay set.
#[inline(always)]
const fn fill_up<const INSET: u32>(mut shelves: &mut [Shelf], tile: usize, bits: &mut Bits<'_>) {
    while let [higher @ .., shelf] = shelves {
        let free = shelf[tile % 8] >> INSET & PAIRS;
        shelf[tile % 8] ^= (free ^ bits.deal(free.swap_bytes()).swap_bytes()) << INSET;
        shelves = higher;
    }
}

#[inline(always)]
const fn fill_down<const INSET: u32>(mut shelves: &mut [Shelf], tile: usize, bits: &mut Bits<'_>) {
    while let [shelf, lower @ ..] = shelves {
        let free = shelf[tile % 8] >> INSET & PAIRS;
        shelf[tile % 8] ^= (free ^ bits.deal(free)) << INSET;
        shelves = lower;
    }
}

/// Turns rows into tiles, or back: byte `i` of word `j` becomes byte `j` of word `i`.
#[inline(never)]
const fn transpose(mut shelves: &mut [Shelf]) {
    while let [shelf, lower @ ..] = shelves {
        exchange::<4>(shelf);
        exchange::<2>(shelf);
        exchange::<1>(shelf);
        shelves = lower;
    }
}

/// In every square of `2 * SIDE` bytes and words, exchanges the two quarters off the diagonal.
#[inline(always)]
const fn exchange<const SIDE: usize>(shelf: &mut Shelf) {
    let low_bytes = u64::MAX / ((1 << (8 * SIDE)) + 1);
    let mut pair = 0;
    while pair < 4 {
        let upper = pair / SIDE * 2 * SIDE + pair % SIDE;
        let difference = (shelf[upper] >> (8 * SIDE) ^ shelf[upper + SIDE]) & low_bytes;
        shelf[upper] ^= difference << (8 * SIDE);
        shelf[upper + SIDE] ^= difference;
        pair += 1;
    }
}
