//! Counts set bits with few popcounts, because baseline x86-64 has no instruction for them.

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
    /// Each column has a two-bit counter, with its bits in `ones` and `twos`. Its overflows are summed in `batches`.
    ones: Lanes,
    twos: Lanes,
    batches: Lanes,
}

impl BitCounter {
    pub const ZERO: Self = Self { ones: CLEAR, twos: CLEAR, batches: CLEAR };

    /// Adds the bits of four words in the `counted` columns, which must be the same in every call.
    #[inline(always)]
    pub const fn add(&mut self, lane: usize, [a, b, c, d]: [Word; BATCH], counted: Word) {
        let (first, second) = (carry(&mut self.ones[lane], a, b), carry(&mut self.ones[lane], c, d));
        self.batches[lane] += (carry(&mut self.twos[lane], first, second) & counted).count_ones() as Word;
    }

    #[inline(always)]
    pub const fn total(&self, lane: usize, counted: Word) -> Word {
        let (ones, twos) = ((self.ones[lane] & counted).count_ones(), (self.twos[lane] & counted).count_ones());
        4 * self.batches[lane] + 2 * twos as Word + ones as Word
    }
}

/// A carry-save adder: adds `a` and `b` to `digit` in every column, and returns the carries.
#[inline(always)]
const fn carry(digit: &mut Word, a: Word, b: Word) -> Word {
    let carries = (a & b) | ((a ^ b) & *digit);
    *digit ^= a ^ b;
    carries
}
