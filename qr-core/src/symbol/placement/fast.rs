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
    /// The number of columns to fill, from the right. The timing column does not count.
    columns: usize,
    /// The number of bits in those bytes that are to the right of the window's last column.
    spare: u32,
    /// A mask of the bits to the right of the timing column, after the spare bits are shifted out.
    right_of_timing: u64,
    stride: usize,
    timing_row: usize,
}

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    // Clearing the tiles of the largest symbol would take much of the time of a small one.
    match (layout.size.height as usize - 1).div_ceil(8) {
        count @ ..=4 => place_through([[0; 8]; 4].split_at_mut(count).0, layout, message, modules),
        count => place_through([[0; 8]; MAX_ROWS / 8].split_at_mut(count).0, layout, message, modules),
    }
}

#[inline(always)]
const fn place_through(tile_rows: &mut [TileRow], layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (rows, mut bits) = (layout.size.height as usize - 1, MessageBits::new(message));
    let mut right = zigzag::first_column(layout);
    loop {
        let window = Window::new(layout, right);
        window.read(modules, tile_rows.as_flattened_mut().split_at_mut(rows).0);
        transpose(tile_rows);
        fill(tile_rows, window.columns.div_ceil(8), &mut bits);
        transpose(tile_rows);
        window.write(tile_rows.as_flattened_mut().split_at_mut(rows).0, modules);
        if window.columns == right {
            return;
        }
        right -= window.columns;
    }
}

impl Window {
    /// The window that ends at column `right`.
    const fn new(layout: &Layout, right: usize) -> Self {
        let (first_byte, timing) = ((right / 8).saturating_sub(7), layout.family.timing_line as usize);
        Self {
            first_byte,
            columns: if first_byte == 0 { right } else { 56 },
            spare: 63 - (right - 8 * first_byte) as u32,
            right_of_timing: if first_byte == 0 { !(u64::MAX << (right - timing)) } else { u64::MAX },
            stride: layout.size.stride(),
            timing_row: timing,
        }
    }

    /// Sets a bit in `rows` for each free module of the window. The rightmost column is bit 0.
    #[inline(never)]
    const fn read(&self, modules: &[u8], rows: &mut [u64]) {
        let (mut row, mut at) = (0, self.first_byte);
        while row < rows.len() {
            at += if row == self.timing_row { self.stride } else { 0 };
            rows[row] = grid::word(modules, at);
            (row, at) = (row + 1, at + self.stride);
        }
        // This is a loop of its own, so that it is vectorised.
        let mut row = 0;
        while row < rows.len() {
            let free = !rows[row] >> self.spare;
            rows[row] = (free & self.right_of_timing | free >> 1 & !self.right_of_timing) & !(u64::MAX << self.columns);
            row += 1;
        }
    }

    /// Writes the dark modules in `rows` back to their positions in the symbol.
    #[inline(never)]
    const fn write(&self, rows: &[u64], modules: &mut [u8]) {
        let (mut row, mut at) = (0, self.first_byte);
        while row < rows.len() {
            at += if row == self.timing_row { self.stride } else { 0 };
            // In a narrow symbol the words of neighbouring rows overlap, and reading one just after writing the
            // other would stall the processor. But there, no other window has modules to keep.
            let kept = if self.stride <= 8 { 0 } else { grid::word(modules, at) };
            // Adding the columns left of the timing column to themselves moves them one to the left.
            let with_timing = rows[row] + (rows[row] & !self.right_of_timing);
            grid::set_word(modules, at, kept | with_timing << self.spare);
            (row, at) = (row + 1, at + self.stride);
        }
    }
}

/// Fills the first `count` columns of tiles.
#[inline(never)]
const fn fill(tile_rows: &mut [TileRow], count: usize, message: &mut MessageBits<'_>) {
    let (mut tile, mut bits) = (0, *message);
    while tile < count {
        fill_up::<0>(tile_rows, tile, &mut bits);
        fill_down::<2>(tile_rows, tile, &mut bits);
        fill_up::<4>(tile_rows, tile, &mut bits);
        fill_down::<6>(tile_rows, tile, &mut bits);
        tile += 1;
    }
    *message = bits;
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
