//! The choice of a mask (7.8.3): the best by the rule of the family, and the lowest number on a tie.

use super::masking;
use super::score::penalty::Penalty;
use super::score::{compact, fast};
use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::types::grid;
use crate::types::tuning::FAST;
use crate::types::version::Family;

/// `modules` is not yet masked, and ends as it began.
#[inline(always)]
pub(crate) const fn choose<const EXTRAS: bool>(layout: &Layout, modules: &mut [u8], reserved: &[u8]) -> u8 {
    match layout.family.family {
        Family::Micro if EXTRAS => darkest_edges(layout, modules),
        Family::Rmqr if EXTRAS => 0,
        _ if FAST => lowest_penalty_fast(layout, modules, reserved),
        _ => lowest_penalty_compact(layout, modules, reserved),
    }
}

/// The penalties of a QR Code under `mask`, by the way that [`choose`] takes.
pub(crate) const fn penalty(layout: &Layout, mask: u8, modules: &mut [u8], reserved: &[u8]) -> Penalty {
    if FAST {
        fast::penalties(layout, modules, reserved)[mask as usize]
    } else {
        penalty_with_mask(layout, mask, modules, reserved)
    }
}

const fn lowest_penalty_fast(layout: &Layout, modules: &[u8], reserved: &[u8]) -> u8 {
    let penalties = fast::penalties(layout, modules, reserved);
    let (mut best, mut mask) = (0, 1);
    while mask < masks::COUNT {
        if penalties[mask].total() < penalties[best].total() {
            best = mask;
        }
        mask += 1;
    }
    best as u8
}

#[inline(always)]
const fn lowest_penalty_compact(layout: &Layout, modules: &mut [u8], reserved: &[u8]) -> u8 {
    let (mut best, mut lowest) = (0, u32::MAX);
    let mut mask = 0;
    while mask < masks::COUNT as u8 {
        let total = penalty_with_mask(layout, mask, modules, reserved).total();
        if total < lowest {
            (best, lowest) = (mask, total);
        }
        mask += 1;
    }
    best
}

#[inline(always)]
const fn penalty_with_mask(layout: &Layout, mask: u8, modules: &mut [u8], reserved: &[u8]) -> Penalty {
    masking::toggle::<false>(layout, mask, modules, reserved);
    let penalty = compact::penalty(layout.size, modules);
    masking::toggle::<false>(layout, mask, modules, reserved);
    penalty
}

/// Micro QR (7.8.3.2): its right and bottom edges have no pattern to mark them, so they should be dark.
const fn darkest_edges(layout: &Layout, modules: &[u8]) -> u8 {
    let (last, stride) = (layout.size.width as usize - 1, layout.size.stride());
    // Each edge from its second module on, placed as in a row of a mask.
    let (mut right, mut bottom, mut edge) = (0, 0, 0);
    let mut along = 1;
    while along <= last {
        right |= (grid::get(modules, stride, last, along) as u32) << (31 - along);
        bottom |= (grid::get(modules, stride, along, last) as u32) << (31 - along);
        edge |= 1 << (31 - along);
        along += 1;
    }
    let (mut best, mut best_score) = (0, 0);
    let mut mask = 0;
    while mask < layout.masks() {
        let pattern = layout.family.masks[mask as usize] as usize;
        let right = (right ^ masks::column_word(pattern, last) & edge).count_ones();
        let bottom = (bottom ^ masks::row_word(pattern, last) & edge).count_ones();
        let score = if right < bottom { 16 * right + bottom } else { 16 * bottom + right };
        if score > best_score {
            (best, best_score) = (mask, score);
        }
        mask += 1;
    }
    best
}
