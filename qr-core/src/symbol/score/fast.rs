//! The scorer of the fast encoder. It scores all masks at once, without changing the symbol.

use super::penalty::{Counts, OVERLAP, Penalty};
use super::{narrow, wide};
use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::standard::spec::SymbolSize;
use crate::types::tuning::NARROW_WORDS;

/// The penalties under each mask, for a QR Code that is not yet masked.
#[inline]
pub(crate) const fn penalties(layout: &Layout, modules: &[u8], reserved: &[u8]) -> [Penalty; masks::COUNT] {
    let counts = count::<true>(layout, modules, reserved);
    let mut penalties = [Penalty { runs: 0, blocks: 0, finders: 0, balance: 0 }; masks::COUNT];
    each!(mask in masks::COUNT => penalties[mask] = counts[mask].weigh(layout.size.width));
    penalties
}

/// The total of [`penalties`] under each mask, but for the penalty for the balance of dark and light.
pub(crate) const fn totals_without_balance(layout: &Layout, modules: &[u8], reserved: &[u8]) -> [u32; masks::COUNT] {
    let (counts, mut totals) = (count::<false>(layout, modules, reserved), [0; masks::COUNT]);
    each!(mask in masks::COUNT => totals[mask] = Penalty { balance: 0, ..counts[mask].weigh(layout.size.width) }.sum());
    totals
}

/// The penalty for the balance of dark and light, in a QR Code that has its mask and its format information.
pub(crate) const fn balance(size: &SymbolSize, modules: &[u8]) -> u32 {
    let ((words, rest), mut dark) = (modules.split_at(size.buffer_len()).0.as_chunks(), 0);
    each!(index in words.len() => dark += u64::from_ne_bytes(words[index]).count_ones());
    each!(index in rest.len() => dark += rest[index].count_ones());
    Counts { dark, ..Counts::ZERO }.weigh(size.width).balance
}

#[inline(always)]
const fn count<const DARK: bool>(layout: &Layout, modules: &[u8], reserved: &[u8]) -> [Counts; masks::COUNT] {
    let side = layout.size.width;
    let mut counts = [Counts::ZERO; masks::COUNT];
    let mut left = 0;
    loop {
        let columns = side as usize - left;
        if NARROW_WORDS && columns < narrow::lanes::WIDTH {
            narrow::lanes::count::<DARK>(layout, modules, reserved, left, &mut counts);
        } else {
            wide::lanes::count::<DARK>(layout, modules, reserved, left, &mut counts);
        }
        if columns < wide::lanes::WIDTH {
            return counts;
        }
        left += wide::lanes::WIDTH - OVERLAP;
    }
}
