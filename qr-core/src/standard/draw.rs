//! The function patterns as modules: drawn from their patches, or ahead of time for small symbols.

use super::patterns::PatternSpec;
use super::rects::Rects;
use super::spec::SymbolSize;
use crate::types::grid;

/// For each of `sizes` in the order of their numbers, the reserved and then the dark modules, each
/// in a slot of `SLOT` bytes.
pub(super) const fn for_cache<const SLOT: usize, const COUNT: usize>(
    patterns: &[PatternSpec],
    sizes: &[SymbolSize],
) -> [[[u8; SLOT]; 2]; COUNT] {
    let mut templates = [[[0; SLOT]; 2]; COUNT];
    let mut index = 0;
    while index < COUNT {
        let [reserved, dark] = &mut templates[sizes[index].number as usize - 1];
        self::patterns(patterns, &sizes[index], reserved, Some(dark));
        index += 1;
    }
    templates
}

/// Sets exactly the function modules in `reserved`, and draws them over `modules` if that is given.
pub(crate) const fn patterns(
    mut patterns: &[PatternSpec],
    size: &SymbolSize,
    reserved: &mut [u8],
    mut modules: Option<&mut [u8]>,
) {
    let stride = size.stride();
    grid::fill(reserved, 0);
    while let [pattern, later @ ..] = patterns {
        let mut rects = Rects::new(pattern, size);
        while let Some(rect) = rects.next() {
            // Column by column of bytes: `covered` is the part of this one that the area covers.
            let (mut column, mut covered) = (rect.left / 8, 0xFFu8 >> (rect.left % 8));
            while 8 * column < rect.right {
                if rect.right < 8 * column + 8 {
                    covered &= !(0xFF >> (rect.right % 8));
                }
                let mut tile = u64::from_le_bytes(pattern.tile);
                let (mut at, end) = (rect.top * stride + column, rect.bottom * stride);
                while at < end {
                    reserved[at] |= covered;
                    if let Some(modules) = &mut modules {
                        let dark = (tile as u8).rotate_right(rect.left as u32 % 8);
                        modules[at] = modules[at] & !covered | dark & covered;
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
