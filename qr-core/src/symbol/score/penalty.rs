//! The weights of the rules (7.8.3.1), and the strips in which their matches are counted.

/// The four penalties of one mask, as the standard weighs them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Penalty {
    /// N1: `n - 2` for each run of `n` modules of one colour, from five up.
    pub runs: u32,
    /// N2: 3 for each block of 2 by 2 modules of one colour.
    pub blocks: u32,
    /// N3: 40 for each `1011101` with four light modules before or after it.
    pub finders: u32,
    /// N4: 10 for each whole 5% by which the dark share is off 50%.
    pub balance: u32,
}

impl Penalty {
    /// The sum of the four. The mask with the lowest is chosen.
    pub const fn total(&self) -> u32 {
        self.runs.saturating_add(self.blocks).saturating_add(self.finders).saturating_add(self.balance)
    }
}

/// What the rules have found under one mask, unweighted.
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
        let balance = 10 * ((20 * self.dark).abs_diff(10 * modules) / modules);
        Penalty { runs: self.runs, blocks: 3 * self.blocks, finders: 40 * self.finders, balance }
    }
}

/// A strip is one word wide and as tall as the symbol. No rule looks further than this to either
/// side, so strips that overlap by twice as much never have to exchange bits.
pub(super) const REACH: usize = 8;
