//! Bit access to a packed matrix: rows padded to whole bytes, the leftmost module in the top bit.

use crate::tuning::FAST;

pub(crate) const fn get(grid: &[u8], stride: usize, x: usize, y: usize) -> bool {
    grid[y * stride + x / 8] & (0x80 >> (x % 8)) != 0
}

/// Darkens the module if `dark`, and otherwise leaves it as it is.
pub(crate) const fn darken(grid: &mut [u8], stride: usize, x: usize, y: usize, dark: bool) {
    grid[y * stride + x / 8] |= (dark as u8) << (7 - x % 8);
}

/// The 32 modules from column `x` of the row that starts at byte `row`. Past the grid, all is light.
#[inline(always)]
pub(crate) const fn word(grid: &[u8], row: usize, x: usize) -> u32 {
    let first = row + x / 8;
    let bits = if FAST && first + 8 <= grid.len() {
        u64::from_be_bytes(*grid.split_at(first).1.first_chunk().expect("there are eight bytes"))
    } else {
        five_bytes(grid, first) << 24
    };
    (bits << (x % 8) >> 32) as u32
}

#[inline(never)]
const fn five_bytes(grid: &[u8], first: usize) -> u64 {
    let (mut bits, mut at, len) = (0, first, grid.len());
    while at < first + 5 {
        bits = bits << 8 | if at < len { grid[at] as u64 } else { 0 };
        at += 1;
    }
    bits
}

/// `slice::fill`, which is not const.
pub(crate) const fn fill(bytes: &mut [u8], value: u8) {
    let len = bytes.len();
    let mut index = 0;
    while index < len {
        bytes[index] = value;
        index += 1;
    }
}
