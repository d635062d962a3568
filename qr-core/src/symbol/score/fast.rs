//! The scorer of the fast encoder. It scores all masks at once, without changing the symbol.

use super::penalty::{Counts, Penalty, REACH};
use super::{narrow, wide};
use crate::standard::layout::Layout;
use crate::standard::masks;

/// The penalties under each mask, for a QR Code that is not yet masked.
pub(crate) const fn penalties(layout: &Layout, modules: &[u8], reserved: &[u8]) -> [Penalty; masks::COUNT] {
    let side = layout.size.width;
    let mut counts = [Counts::ZERO; masks::COUNT];
    let mut left = 0;
    loop {
        let columns = side as usize - left;
        if columns < narrow::lanes::WIDTH {
            // The remaining columns fit in 32-bit words. Those are faster, because a vector register holds
            // twice as many of them as of 64-bit words.
            narrow::lanes::count(layout, modules, reserved, left, &mut counts);
        } else {
            wide::lanes::count(layout, modules, reserved, left, &mut counts);
        }
        if columns < wide::lanes::WIDTH {
            break;
        }
        left += wide::lanes::WIDTH - 2 * REACH;
    }
    let mut penalties = [Penalty { runs: 0, blocks: 0, finders: 0, balance: 0 }; masks::COUNT];
    each!(mask in masks::COUNT => penalties[mask] = counts[mask].weigh(side));
    penalties
}
