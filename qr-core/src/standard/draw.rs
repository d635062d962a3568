//! Draws the function patterns of a symbol, either while encoding or ahead of time for the cache.

use super::patterns::PatternSpec;
use super::rects::Rects;
use super::spec::SymbolSize;
use crate::types::bounds::{PANICS, split_mut, store};
use crate::types::grid;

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
    let (stride, reserved_len) = (size.stride(), reserved.len());
    grid::fill(reserved, 0);
    while let [pattern, later @ ..] = patterns {
        let mut rects = Rects::new(pattern, size);
        while let Some(rect) = rects.next() {
            // Fill the rectangle in vertical strips that are one byte (eight modules) wide. `covered` marks
            // the bits of the current strip that are inside the rectangle.
            let (mut column, mut covered) = (rect.left / 8, 0xFFu8 >> (rect.left % 8));
            while 8 * column < rect.right {
                if rect.right < 8 * column + 8 {
                    covered &= !(0xFF >> (rect.right % 8));
                }
                let mut tile = u64::from_le_bytes(pattern.tile);
                let (mut at, end) = (rect.top * stride + column, rect.bottom * stride);
                while at < end && (PANICS || at < reserved_len) {
                    reserved[at] |= covered;
                    if let Some(modules) = &mut modules {
                        let dark = (tile as u8).rotate_right(rect.left as u32 % 8);
                        store!(modules[at] = modules[at] & !covered | dark & covered);
                        tile = tile.rotate_right(8);
                    }
                    at += stride;
                }
                (column, covered) = (column + 1, 0xFF);
            }
        }
        patterns = later;
    }
}
