//! Counts the set bits of many words with few calls to `count_ones` (popcount). Those calls are slow on
//! baseline x86-64, which has no popcount instruction.

use super::Word;
use crate::standard::masks;

/// The number of words that share one popcount.
pub(super) const BATCH: usize = 4;

/// One word for each mask. The compiler turns a loop over them into vector code.
pub(super) type Lanes = [Word; masks::COUNT];

pub(super) const CLEAR: Lanes = [0; masks::COUNT];

/// A count of set bits, for each mask.
#[repr(C)]
pub(super) struct BitCounter {
    /// Each bit position (column) has a two-bit counter, with its low bit in `ones` and its high bit in `twos`.
    /// `fours` counts how often any of these counters has overflowed, and each overflow stands for four set bits.
    ones: Lanes,
    twos: Lanes,
    fours: Lanes,
}

impl BitCounter {
    pub const ZERO: Self = Self { ones: CLEAR, twos: CLEAR, fours: CLEAR };

    /// Counts the set bits of four words, but only in the columns that are set in `counted`. Every call must
    /// pass the same `counted`.
    #[inline(always)]
    pub const fn add(&mut self, lane: usize, [a, b, c, d]: [Word; BATCH], counted: Word) {
        let (first, second) = (carry(&mut self.ones[lane], a, b), carry(&mut self.ones[lane], c, d));
        self.fours[lane] += (carry(&mut self.twos[lane], first, second) & counted).count_ones() as Word;
    }

    #[inline(always)]
    pub const fn total(&self, lane: usize, counted: Word) -> Word {
        let (ones, twos) = ((self.ones[lane] & counted).count_ones(), (self.twos[lane] & counted).count_ones());
        4 * self.fours[lane] + 2 * twos as Word + ones as Word
    }
}

/// A carry-save adder: adds `a` and `b` to `digit` in every column, and returns the carries.
#[inline(always)]
const fn carry(digit: &mut Word, a: Word, b: Word) -> Word {
    let carries = (a & b) | ((a ^ b) & *digit);
    *digit ^= a ^ b;
    carries
}
