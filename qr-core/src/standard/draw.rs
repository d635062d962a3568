//! Draws the function patterns of a symbol, either while encoding or ahead of time for the cache.

use super::patterns::PatternSpec;
use super::rects::{Rect, Rects};
use super::spec::SymbolSize;
use crate::types::bounds::{split_mut, store};
use crate::types::grid;
use crate::types::tuning::FAST;

/// The bytes that [`for_cache`] needs for the versions numbered 1 to `max_number`.
pub(super) const fn cache_len(mut sizes: &[SymbolSize], max_number: u8) -> usize {
    let mut len = 0;
    while let [size, rest @ ..] = sizes {
        if size.number <= max_number {
            len += 2 * size.buffer_len();
        }
        sizes = rest;
    }
    len
}

/// Builds the `grids` and `offsets` fields of a [`PatternCache`](super::spec::PatternCache) for the versions
/// numbered below `N`.
pub(super) const fn for_cache<const LEN: usize, const N: usize>(
    specs: &[PatternSpec],
    sizes: &[SymbolSize],
) -> ([u8; LEN], [u16; N]) {
    let (mut grids, mut offsets) = ([0; LEN], [0; N]);
    let mut index = 0;
    while index < N - 1 {
        let size = &sizes[index];
        let start = cache_len(sizes, size.number - 1);
        let (reserved, dark) = split_mut(split_mut(&mut grids, start).1, size.buffer_len());
        patterns(specs, size, reserved, Some(dark));
        offsets[size.number as usize] = (start + 2 * size.buffer_len()) as u16;
        index += 1;
    }
    (grids, offsets)
}

/// In the grid `reserved`, sets the bit of every module that belongs to a function pattern, and clears all
/// others. If `modules` is given, the patterns are also drawn into that grid.
pub(crate) const fn patterns(
    mut patterns: &[PatternSpec],
    size: &SymbolSize,
    reserved: &mut [u8],
    mut modules: Option<&mut [u8]>,
) {
    let stride = size.stride();
    grid::clear(reserved, size.buffer_len());
    while let [pattern, later @ ..] = patterns {
        let mut rects = Rects::new(pattern, size);
        while let Some(Rect { left, top, right, bottom }) = rects.next() {
            // Fill the rectangle in vertical strips that lie within one byte of each row. The compact encoder takes
            // one column at a time.
            let mut x = left;
            while x < right {
                let width = if !FAST {
                    1
                } else if right - x < 8 - x % 8 {
                    right - x
                } else {
                    8 - x % 8
                };
                let covered = (0xFF00_u16 >> width) as u8 >> (x % 8);
                let mut y = top;
                while y < bottom {
                    let at = y * stride + x / 8;
                    store!(reserved[at] |= covered);
                    if let Some(modules) = &mut modules {
                        let dark = pattern.tile[(y - top) % 8].rotate_right(left as u32 % 8);
                        store!(modules[at] = modules[at] & !covered | dark & covered);
                    }
                    y += 1;
                }
                x += width;
            }
        }
        patterns = later;
    }
}
