//! Access to a grid of modules, packed with one bit per module.
//!
//! Each row takes `stride` whole bytes, and the leftmost module is the top bit of the row's first byte.

use super::bounds::{load, store};
use super::tuning::FAST;

pub(crate) const fn get(grid: &[u8], stride: usize, x: usize, y: usize) -> bool {
    load!(grid[y * stride + x / 8]) & (0x80 >> (x % 8)) != 0
}

/// Flips the module if `is_flipped`, and otherwise leaves it as it is.
pub(crate) const fn flip(grid: &mut [u8], stride: usize, x: usize, y: usize, is_flipped: bool) {
    store!(grid[y * stride + x / 8] ^= (is_flipped as u8) << (7 - x % 8));
}

/// Reads eight bytes from `at` as a big-endian word. Bytes past the end of the grid read as zero.
#[inline(always)]
pub(crate) const fn word(grid: &[u8], at: usize) -> u64 {
    if grid.len() >= 8
        && at <= grid.len() - 8
        && let [a, b, c, d, e, f, g, h, ..] = *grid.split_at(at).1
    {
        return u64::from_be_bytes([a, b, c, d, e, f, g, h]);
    }
    word_at_end(grid, at)
}

#[cold]
#[inline(never)]
const fn word_at_end(grid: &[u8], mut at: usize) -> u64 {
    let (mut word, mut shift) = (0, u64::BITS);
    while at < grid.len() && shift > 0 {
        shift -= 8;
        (word, at) = (word | (grid[at] as u64) << shift, at + 1);
    }
    word
}

/// Writes a big-endian word at byte `at`. Bytes past the end of the grid are dropped.
#[inline(always)]
pub(crate) const fn set_word(grid: &mut [u8], at: usize, word: u64) {
    let rest = grid.split_at_mut(at).1;
    match rest.first_chunk_mut() {
        Some(bytes) => *bytes = word.to_be_bytes(),
        None => set_word_at_end(rest, word),
    }
}

#[cold]
#[inline(never)]
const fn set_word_at_end(rest: &mut [u8], word: u64) {
    rest.copy_from_slice(word.to_be_bytes().split_at(rest.len()).0);
}

/// Makes the first `len` bytes light.
#[inline(always)]
pub(crate) const fn clear(grid: &mut [u8], len: usize) {
    if FAST {
        return fill(grid.split_at_mut(len).0, 0);
    }
    // `fill` becomes a call to a form of `memset` that would add 200 bytes to firmware.
    let mut at = 0;
    while at < len {
        store!(grid[at] = 0);
        at += 1;
    }
}

/// Like `slice::fill`, which is not const.
pub(crate) const fn fill<T: Copy>(items: &mut [T], value: T) {
    let len = items.len();
    let mut index = 0;
    while index < len {
        items[index] = value;
        index += 1;
    }
}
