//! Placement for the fast encoder, sixteen modules at a time.
//!
//! It works from right to left on a "window": a vertical strip of the symbol that is up to 64 columns wide.
//! It copies the window, cuts the copy into tiles of 8 by 8 modules, fills those, and writes them back. A
//! tile is one word, with a byte for each row. The timing row and column are left out of the copy, so that
//! most tiles are either completely free for the message or completely taken by function patterns.

use super::message_bits::{MessageBits, PAIRS};
use super::zigzag;
use crate::standard::layout::Layout;
use crate::types::grid;
use crate::types::version::Version;

const MAX_ROWS: usize = Version::Standard(40).height() - 1;

/// Eight rows of the window. After `transpose`, the same array holds the eight tiles that cover those rows,
/// with the rightmost tile first.
type TileRow = [u64; 8];

/// The position of the window. It covers the same eight bytes of every row, starting at `first_byte`.
struct Window {
    first_byte: usize,
    /// The number of bits in those bytes that are to the right of the window's last column.
    spare: u32,
    /// A mask of the bits to the right of the timing column, after the spare bits are shifted out.
    right_of_timing: u64,
}

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (rows, stride) = (layout.size.height as usize - 1, layout.size.stride());
    let timing = layout.family.timing_line as usize;
    let mut bits = MessageBits::new(message);
    // `before` keeps the original rows, so that writing the window back need not read them again. In a narrow
    // symbol, the 8-byte words of neighbouring rows overlap in memory, and reading one just after writing its
    // neighbour would stall the processor.
    let mut before = [0; MAX_ROWS];
    let mut tile_rows: [TileRow; MAX_ROWS / 8] = [[0; 8]; MAX_ROWS / 8];
    let tile_rows = tile_rows.split_at_mut(rows.div_ceil(8)).0;
    let mut right = zigzag::first_column(layout);
    loop {
        let is_last = right < 64;
        let columns = if is_last { right } else { 56 };
        let window = Window::new(right, timing);
        let mut row = 0;
        while row < rows {
            before[row] = grid::word(modules, (row + (row >= timing) as usize) * stride + window.first_byte);
            tile_rows[row / 8][row % 8] = window.free(before[row], columns);
            row += 1;
        }
        transpose(tile_rows);
        let mut tile = 0;
        while tile < columns.div_ceil(8) {
            fill_up::<0>(tile_rows, tile, &mut bits);
            fill_down::<2>(tile_rows, tile, &mut bits);
            fill_up::<4>(tile_rows, tile, &mut bits);
            fill_down::<6>(tile_rows, tile, &mut bits);
            tile += 1;
        }
        transpose(tile_rows);
        let mut row = 0;
        while row < rows {
            let at = (row + (row >= timing) as usize) * stride + window.first_byte;
            grid::set_word(modules, at, before[row] | window.to_row_bits(tile_rows[row / 8][row % 8]));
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
        let right_of_timing = if first_byte == 0 { !(u64::MAX << (right - timing)) } else { u64::MAX };
        Self { first_byte, spare: 63 - (right - 8 * first_byte) as u32, right_of_timing }
    }

    /// Returns a set bit for each free module in the rightmost `columns` columns of the window's `row`. The
    /// rightmost column is bit 0, and the timing column is left out.
    #[inline(always)]
    const fn free(&self, row: u64, columns: usize) -> u64 {
        let free = !row >> self.spare;
        (free & self.right_of_timing | free >> 1 & !self.right_of_timing) & !(u64::MAX << columns)
    }

    /// The inverse of [`Self::free`]: moves modules back to their positions in the row.
    #[inline(always)]
    const fn to_row_bits(&self, modules: u64) -> u64 {
        (modules & self.right_of_timing | (modules & !self.right_of_timing) << 1) << self.spare
    }
}

/// Fills one column pair of a column of tiles, from the bottom up. The pair is `INSET` columns from the right
/// of the tiles. On entry, a set bit means that the module is free. On return, a set bit in this column pair
/// means that the module is dark.
#[inline(always)]
const fn fill_up<const INSET: u32>(mut tile_rows: &mut [TileRow], tile: usize, bits: &mut MessageBits<'_>) {
    while let [higher @ .., tile_row] = tile_rows {
        let free = tile_row[tile % 8] >> INSET & PAIRS;
        tile_row[tile % 8] ^= (free ^ bits.take(free.swap_bytes()).swap_bytes()) << INSET;
        tile_rows = higher;
    }
}

#[inline(always)]
const fn fill_down<const INSET: u32>(mut tile_rows: &mut [TileRow], tile: usize, bits: &mut MessageBits<'_>) {
    while let [tile_row, lower @ ..] = tile_rows {
        let free = tile_row[tile % 8] >> INSET & PAIRS;
        tile_row[tile % 8] ^= (free ^ bits.take(free)) << INSET;
        tile_rows = lower;
    }
}

/// Turns rows into tiles, or back: byte `i` of word `j` becomes byte `j` of word `i`.
#[inline(never)]
const fn transpose(mut tile_rows: &mut [TileRow]) {
    while let [tile_row, lower @ ..] = tile_rows {
        swap_quadrants::<4>(tile_row);
        swap_quadrants::<2>(tile_row);
        swap_quadrants::<1>(tile_row);
        tile_rows = lower;
    }
}

/// One step of the transposition. In every square of `2 * SIDE` by `2 * SIDE` bytes, it swaps the two
/// quadrants that are off the diagonal.
#[inline(always)]
const fn swap_quadrants<const SIDE: usize>(tile_row: &mut TileRow) {
    let low_bytes = u64::MAX / ((1 << (8 * SIDE)) + 1);
    let mut pair = 0;
    while pair < 4 {
        let upper = pair / SIDE * 2 * SIDE + pair % SIDE;
        let difference = (tile_row[upper] >> (8 * SIDE) ^ tile_row[upper + SIDE]) & low_bytes;
        tile_row[upper] ^= difference << (8 * SIDE);
        tile_row[upper + SIDE] ^= difference;
        pair += 1;
    }
}
