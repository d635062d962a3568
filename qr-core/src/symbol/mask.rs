//! Data masks (7.8): the eight patterns, and the choice among them.

use super::{grid, penalty};
use crate::Family;
use crate::layout::Layout;

/// Every pattern repeats after 12 rows, and after 6 columns.
pub(crate) const PERIOD: usize = 12;

/// `ROWS[y % PERIOD][pattern]` is the first 64 modules of row `y`, the leftmost in the top bit.
pub(crate) static ROWS: [[u64; 8]; PERIOD] = {
    let mut rows = [[0; 8]; PERIOD];
    let mut index = 0;
    while index < PERIOD * 8 * 64 {
        let (y, pattern, x) = (index / (8 * 64), index / 64 % 8, index % 64);
        rows[y][pattern] |= (flips(pattern, x, y) as u64) << (63 - x);
        index += 1;
    }
    rows
};

/// Table 10.
pub(crate) const fn flips(pattern: usize, x: usize, y: usize) -> bool {
    0 == match pattern {
        0 => (y + x) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (y + x) % 3,
        4 => (y / 2 + x / 3) % 2,
        5 => y * x % 2 + y * x % 3,
        6 => (y * x % 2 + y * x % 3) % 2,
        _ => ((y + x) % 2 + y * x % 3) % 2,
    }
}

/// The best mask by the rule of the family, and the lowest number on a tie.
pub(crate) const fn choose<const EXTRAS: bool>(
    layout: &Layout,
    modules: &[u8],
    reserved: &[u8],
) -> u8 {
    match layout.family.family {
        Family::Micro if EXTRAS => darkest_edges(layout, modules),
        Family::Rmqr if EXTRAS => 0,
        _ => penalty::lowest(layout, modules, reserved),
    }
}

/// Micro QR (7.8.3.2): its right and bottom edges have no pattern to mark them, so they should be dark.
const fn darkest_edges(layout: &Layout, modules: &[u8]) -> u8 {
    let (last, stride) = (layout.size.width as usize - 1, layout.size.stride());
    let (mut best, mut best_score) = (0, 0);
    let mut mask = 0;
    while mask < layout.masks() {
        let pattern = layout.family.masks[mask as usize] as usize;
        let (mut right, mut bottom) = (0, 0);
        let mut along = 1;
        while along <= last {
            right += (grid::get(modules, stride, last, along) ^ flips(pattern, last, along)) as u16;
            bottom +=
                (grid::get(modules, stride, along, last) ^ flips(pattern, along, last)) as u16;
            along += 1;
        }
        let score = if right < bottom { 16 * right + bottom } else { 16 * bottom + right };
        if score > best_score {
            (best, best_score) = (mask, score);
        }
        mask += 1;
    }
    best
}

/// Flips the modules under `mask` that are not `reserved`.
pub(crate) const fn apply(layout: &Layout, mask: u8, modules: &mut [u8], reserved: &[u8]) {
    let pattern = layout.family.masks[mask as usize] as usize;
    let (height, stride) = (layout.size.height as usize, layout.size.stride());
    // Every width is odd, so the last byte of a row always ends in padding.
    let padding = 0xFF >> (layout.size.width % 8);
    let mut y = 0;
    while y < height {
        // Three bytes hold a whole number of periods.
        let mut flipped = (ROWS[y % PERIOD][pattern] >> 32) as u32;
        let (mut at, end) = (y * stride, (y + 1) * stride);
        while at < end {
            modules[at] ^= (flipped >> 24) as u8 & !reserved[at];
            flipped = flipped << 8 | flipped >> 16 & 0xFF;
            at += 1;
        }
        modules[end - 1] &= !padding;
        y += 1;
    }
}
