//! Data masks (7.8): the choice of one, and its use.

use super::penalty::Candidates;
use crate::ground::grid;
use crate::ground::version::{Family, Version};
use crate::standard::layout::Layout;
use crate::standard::masks::{self, PERIOD};

/// The best mask by the rule of the family, and the lowest number on a tie.
pub(crate) const fn choose<const EXTRAS: bool>(layout: &Layout, modules: &[u8], reserved: &[u8]) -> u8 {
    match layout.family.family {
        Family::Micro if EXTRAS => darkest_edges(layout, modules),
        Family::Rmqr if EXTRAS => 0,
        _ => Candidates { layout, modules, reserved }.best(),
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
            right += (grid::get(modules, stride, last, along) ^ masks::flips(pattern, last, along)) as u16;
            bottom += (grid::get(modules, stride, along, last) ^ masks::flips(pattern, along, last)) as u16;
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
#[inline(never)]
pub(crate) const fn apply(layout: &Layout, mask: u8, modules: &mut [u8], reserved: &[u8]) {
    // One period of the mask, packed as the symbol is, makes the rest a plain loop over bytes.
    let mut period = [0; PERIOD * Version::Standard(40).width().div_ceil(8)];
    let (pattern, stride) = (layout.family.masks[mask as usize] as usize, layout.size.stride());
    let mut len = 0;
    let mut y = 0;
    while y < PERIOD {
        let mut flipped = masks::row_word(pattern, y);
        y += 1;
        while len < y * stride {
            period[len] = (flipped >> 24) as u8;
            // The pattern repeats after three bytes.
            flipped = flipped << 8 | flipped >> 16 & 0xFF;
            len += 1;
        }
        // Every width is odd, so the last byte of a row always ends in padding.
        period[len - 1] &= !(0xFF >> (layout.size.width % 8));
    }

    let mut start = 0;
    while start < layout.size.buffer_len() {
        let rest = layout.size.buffer_len() - start;
        let count = if rest < len { rest } else { len };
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
