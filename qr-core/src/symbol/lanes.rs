//! Words for several masks side by side, and the counting of their set bits.
//!
//! Structs of `Lanes` are aligned to 16 bytes on x86-64, where SSE2 reads them faster that way.

use crate::ground::tuning::FAST;

/// Masks scored at once. With eight, each loop over them becomes vector code.
pub(super) const LANES: usize = if FAST { 8 } else { 1 };

/// A word for each of those masks.
pub(super) type Lanes = [u32; LANES];

pub(super) const CLEAR: Lanes = [0; LANES];

/// `for lane in 0..LANES`, which const code lacks.
macro_rules! each_lane {
    ($lane:ident => $body:expr) => {{
        let mut $lane = 0;
        while $lane < $crate::symbol::lanes::LANES {
            $body;
            $lane += 1;
        }
    }};
}

/// Words that are counted with one popcount, which is dear on baseline x86-64.
pub(super) const BATCH: usize = if FAST { 8 } else { 1 };

/// A count of set bits, for each lane.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Tally {
    /// For each column, the ones, twos and fours that do not yet make a whole `BATCH`.
    digits: [Lanes; BATCH.ilog2() as usize],
    batches: Lanes,
}

impl Tally {
    pub const ZERO: Self = Self { digits: [CLEAR; BATCH.ilog2() as usize], batches: CLEAR };

    #[inline(always)]
    pub const fn add(&mut self, words: &[Lanes; BATCH]) {
        if BATCH == 1 {
            return each_lane!(lane => self.batches[lane] += words[0][lane].count_ones());
        }
        let (words, digits): (&[Lanes], &mut [Lanes]) = (words, &mut self.digits);
        let ([a, b, c, d, e, f, g, h], [ones, twos, fours]) = (words, digits) else {
            panic!("a batch has one word or eight")
        };
        each_lane!(lane => {
            let (ones, twos) = (&mut ones[lane], &mut twos[lane]);
            let first = carry(twos, carry(ones, a[lane], b[lane]), carry(ones, c[lane], d[lane]));
            let second = carry(twos, carry(ones, e[lane], f[lane]), carry(ones, g[lane], h[lane]));
            self.batches[lane] += carry(&mut fours[lane], first, second).count_ones();
        });
    }

    #[inline(always)]
    pub const fn totals(&self) -> Lanes {
        let mut totals = self.batches;
        let mut digits = self.digits.as_slice();
        while let [lower @ .., digit] = digits {
            each_lane!(lane => totals[lane] = 2 * totals[lane] + digit[lane].count_ones());
            digits = lower;
        }
        totals
    }
}

/// A carry-save adder: adds `a` and `b` to `digit` in every column, and returns the carries.
#[inline(always)]
const fn carry(digit: &mut u32, a: u32, b: u32) -> u32 {
    let carries = (a & b) | ((a ^ b) & *digit);
    *digit ^= a ^ b;
    carries
}
