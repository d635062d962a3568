//! Chooses the mask (7.8.3). Each family has its own rule, and in a tie the mask with the lowest number is chosen.

use super::masking;
use super::score::compact;
use super::score::fast;
use super::score::penalty::Penalty;
use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::types::bounds::load;
use crate::types::grid;
use crate::types::version::Family;

/// Applies `mask`, or the best mask if none is given, and returns its number. `modules` is the symbol before masking.
#[inline(always)]
pub(crate) const fn apply<const FAST: bool>(
    layout: &Layout,
    extras: bool,
    mask: Option<u8>,
    modules: &mut [u8],
    reserved: &[u8],
) -> u8 {
    let mask = match (mask, layout.family.family) {
        (Some(mask), _) => mask,
        (_, Family::Micro) if extras => darkest_edges(layout, modules),
        (_, Family::Rmqr) if extras => 0,
        _ if FAST => return apply_lowest_penalty(layout, modules, reserved),
        _ => lowest_penalty_compact(layout, modules, reserved),
    };
    masking::toggle::<FAST>(layout, mask, modules, reserved);
    mask
}

/// The penalties of a QR Code under `mask`, from the same scorer that [`apply`] uses.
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

/// The penalty for the balance of dark and light is nearly always 0. So it is left out of the totals, and added only
/// for the mask that is in the lead, until one stays there.
const fn apply_lowest_penalty(layout: &Layout, modules: &mut [u8], reserved: &[u8]) -> u8 {
    let partial = fast::totals_without_balance(layout, modules, reserved);
    let mut totals = partial;
    loop {
        let mask = index_of_lowest(&totals);
        masking::toggle::<true>(layout, mask as u8, modules, reserved);
        totals[mask] = partial[mask] + fast::balance(&layout.size, modules);
        if index_of_lowest(&totals) == mask {
            return mask as u8;
        }
        masking::toggle::<true>(layout, mask as u8, modules, reserved);
    }
}

const fn index_of_lowest(totals: &[u32; masks::COUNT]) -> usize {
    let (mut best, mut lowest, mut mask) = (0, u32::MAX, 0);
    while mask < masks::COUNT {
        (best, lowest) = if totals[mask] < lowest { (mask, totals[mask]) } else { (best, lowest) };
        mask += 1;
    }
    best
}

/// Tries each mask on the symbol in place, and restores it afterwards.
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
    let (mut right, edge) = (0, !(u32::MAX >> last) >> 1);
    let bottom = (grid::word(modules, last * stride) >> 32) as u32;
    let mut at = stride - 1;
    while at < (last + 1) * stride {
        (right, at) = (right << 1 | (load!(modules[at]) >> (7 - last % 8) & 1) as u32, at + stride);
    }
    right <<= 31 - last;
    let (mut best, mut best_score) = (0, 0);
    let mut mask = 0;
    while mask < layout.masks() {
        let pattern = load!(layout.family.masks[mask as usize]) as usize;
        let right = ((right ^ masks::column_word(pattern, last)) & edge).count_ones();
        let bottom = ((bottom ^ masks::row_word(pattern, last)) & edge).count_ones();
        let score = if right < bottom { 16 * right + bottom } else { 16 * bottom + right };
        if score > best_score {
            (best, best_score) = (mask, score);
        }
        mask += 1;
    }
    best
}
