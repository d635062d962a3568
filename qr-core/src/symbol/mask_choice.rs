//! Chooses the mask (7.8.3). Each family has its own rule, and in a tie the mask with the lowest number is chosen.

use super::masking;
use super::score::compact::{self, ones};
use super::score::fast;
use super::score::penalty::Penalty;
use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::types::bounds::load;
use crate::types::grid;
use crate::types::version::Family;

/// Returns the best mask. `modules` is the symbol before masking. The compact encoder tries each mask on it
/// in place, and restores it afterwards.
#[inline(always)]
pub(crate) const fn choose<const FAST: bool>(layout: &Layout, extras: bool, modules: &mut [u8], reserved: &[u8]) -> u8 {
    match layout.family.family {
        Family::Micro if extras => darkest_edges(layout, modules),
        Family::Rmqr if extras => 0,
        _ if FAST => lowest_penalty_fast(layout, modules, reserved),
        _ => lowest_penalty_compact(layout, modules, reserved),
    }
}

/// The penalties of a QR Code under `mask`, from the same scorer that [`choose`] uses.
pub(crate) const fn penalty<const FAST: bool>(
    layout: &Layout,
    mask: u8,
    modules: &mut [u8],
    reserved: &[u8],
) -> Penalty {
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
        if penalties[mask].sum() < penalties[best].sum() {
            best = mask;
        }
        mask += 1;
    }
    best as u8
}

#[inline]
const fn lowest_penalty_compact(layout: &Layout, modules: &mut [u8], reserved: &[u8]) -> u8 {
    let (mut best, mut lowest) = (0, u32::MAX);
    let mut mask = 0;
    while mask < masks::COUNT as u8 {
        let total = penalty_with_mask(layout, mask, modules, reserved).sum();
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
    let penalty = compact::penalty(&layout.size, modules);
    masking::toggle::<false>(layout, mask, modules, reserved);
    penalty
}

/// The rule for Micro QR (7.8.3.2). No function pattern shows a reader where the right and bottom edges of
/// such a symbol are, so the best mask is the one that puts the most dark modules on those edges.
const fn darkest_edges(layout: &Layout, modules: &[u8]) -> u8 {
    let (last, stride) = (layout.size.width as usize - 1, layout.size.stride());
    // Gather each edge into a word, in the same bit order as the masks. The first module of an edge belongs
    // to a timing pattern, so it is left out.
    let (mut right, mut bottom, edge) = (0, 0, !(u32::MAX >> last) >> 1);
    let mut along = 1;
    while along <= last {
        right |= (grid::get(modules, stride, last, along) as u32) << (31 - along);
        bottom |= (grid::get(modules, stride, along, last) as u32) << (31 - along);
        along += 1;
    }
    let (mut best, mut best_score) = (0, 0);
    let mut mask = 0;
    while mask < layout.masks() {
        let pattern = load!(layout.family.masks[mask as usize]) as usize;
        let right = ones(right ^ masks::column_word(pattern, last) & edge);
        let bottom = ones(bottom ^ masks::row_word(pattern, last) & edge);
        let score = if right < bottom { 16 * right + bottom } else { 16 * bottom + right };
        if score > best_score {
            (best, best_score) = (mask, score);
        }
        mask += 1;
    }
    best
}
