//! Applies a mask (7.8.2), and draws the format information that names it.

use super::{format, format_rows};
use crate::standard::layout::Layout;
use crate::standard::masks::{self, PERIOD};
use crate::types::bounds::{load, store};
use crate::types::version::{Family, Version};

const MAX_STRIDE: usize = Version::Standard(40).width().div_ceil(8);

/// Applies `mask` and draws the format information. A second call undoes both.
pub(crate) const fn toggle<const FAST: bool>(layout: &Layout, mask: u8, modules: &mut [u8], reserved: &[u8]) {
    let pattern = load!(layout.family.masks[mask as usize]) as usize;
    if FAST {
        flip_by_periods(layout, pattern, modules, reserved)
    } else {
        flip_by_rows(layout, pattern, modules, reserved)
    }
    match layout.family.family {
        Family::Standard if FAST => format_rows::toggle(layout, mask, modules),
        Family::Micro if FAST => format_rows::toggle_micro(layout, mask, modules),
        _ => format::toggle(layout, mask, modules),
    }
}

/// Marks the bits of a row's last byte that are modules rather than padding. The width of a symbol is always
/// odd, so there is always some padding.
const fn last_modules(layout: &Layout) -> u8 {
    !(0xFF >> (layout.size.width % 8))
}

#[inline(always)]
const fn flip_by_rows(layout: &Layout, pattern: usize, modules: &mut [u8], reserved: &[u8]) {
    let (mut at, mut y) = (0, 0);
    while y < layout.size.height as usize {
        let (mut flipped, mut columns) = (masks::row_word(pattern, y), layout.size.width as i32);
        while columns > 0 {
            if columns < 8 {
                flipped &= !(u32::MAX >> columns);
            }
            store!(modules[at] ^= (flipped >> 24) as u8 & !load!(reserved[at]));
            // The pattern repeats after three bytes.
            flipped = flipped << 8 | flipped >> 16 & 0xFF;
            (at, columns) = (at + 1, columns - 8);
        }
        y += 1;
    }
}

/// The rows of each pattern, packed, at the width of the largest symbol.
static ROWS: [[[u8; MAX_STRIDE + 1]; PERIOD]; masks::COUNT] = {
    let mut rows = [[[0; MAX_STRIDE + 1]; PERIOD]; masks::COUNT];
    let mut index = 0;
    while index < masks::COUNT * PERIOD {
        let [a, b, c, _] = masks::row_word(index / PERIOD, index % PERIOD).to_be_bytes();
        rows[index / PERIOD][index % PERIOD].copy_from_slice([[a, b, c]; (MAX_STRIDE + 1) / 3].as_flattened());
        index += 1;
    }
    rows
};

/// The mask repeats every `PERIOD` rows. This first lays out those rows with the same stride as the symbol,
/// so that applying the mask is a plain loop over bytes.
#[inline(never)]
const fn flip_by_periods(layout: &Layout, pattern: usize, modules: &mut [u8], reserved: &[u8]) {
    let stride = layout.size.stride();
    let mut period = [0; PERIOD * MAX_STRIDE + 1];
    let mut y = 0;
    while y < PERIOD {
        // Copy a row of the largest width, because a copy of constant length is faster. The next row
        // overwrites the bytes beyond `stride`.
        let row = period.split_at_mut(y * stride).1.split_at_mut(MAX_STRIDE + 1).0;
        row.copy_from_slice(&ROWS[pattern][y]);
        row[stride - 1] &= last_modules(layout);
        y += 1;
    }

    let mut start = 0;
    while start < layout.size.buffer_len() {
        let rest = layout.size.buffer_len() - start;
        let count = if rest < PERIOD * stride { rest } else { PERIOD * stride };
        let modules = modules.split_at_mut(start).1.split_at_mut(count).0;
        let (reserved, period) = (reserved.split_at(start).1.split_at(count).0, period.split_at(count).0);
        let mut at = 0;
        while at < count {
            modules[at] ^= period[at] & !reserved[at];
            at += 1;
        }
        start += count;
    }
}
