//! The weights of the penalty rules (clause 7.8.3.1 of ISO/IEC 18004).

use crate::types::bounds::divide;

/// The four penalties of one mask, with the standard's weights applied. The standard calls them N1 to N4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Penalty {
    /// N1: `n - 2` for each run of `n` modules of one colour, if `n` is five or more.
    pub runs: u32,
    /// N2: 3 for each block of 2 by 2 modules of one colour.
    pub blocks: u32,
    /// N3: 40 for each `1011101` with four light modules before or after it.
    pub finders: u32,
    /// N4: 10 for each whole 5% by which the share of dark modules differs from 50%.
    pub balance: u32,
}

impl Penalty {
    /// The sum of the four. The encoder chooses the mask with the lowest sum.
    pub const fn total(&self) -> u32 {
        self.runs.saturating_add(self.blocks).saturating_add(self.finders).saturating_add(self.balance)
    }

    /// Like `total`, for the penalties of a real symbol, which are too small to overflow.
    pub(crate) const fn sum(&self) -> u32 {
        self.runs + self.blocks + self.finders + self.balance
    }
}

/// The matches of each rule under one mask, before they are weighted. `runs` is already the N1 penalty, and `dark`
/// counts the dark modules.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub runs: u32,
    pub blocks: u32,
    pub finders: u32,
    pub dark: u32,
}

impl Counts {
    pub const ZERO: Self = Self { runs: 0, blocks: 0, finders: 0, dark: 0 };

    #[inline(always)]
    pub const fn weigh(&self, side: u8) -> Penalty {
        let modules = side as u32 * side as u32;
        let balance = 10 * divide((20 * self.dark).abs_diff(10 * modules), modules);
        Penalty { runs: self.runs, blocks: 3 * self.blocks, finders: 40 * self.finders, balance }
    }
}

/// The scorers work in vertical strips that are one word wide. Strips overlap by this many columns, which is more than
/// any rule spans, so each can be scored by itself.
pub(super) const OVERLAP: usize = 16;
