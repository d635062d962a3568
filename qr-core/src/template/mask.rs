//! Compile time: chooses one mask for all values of a template's fields.
//!
//! A mask is a pattern that is XORed over the data to make the symbol easier to scan. The standard chooses it by
//! scoring every mask on each symbol (ISO/IEC 18004, 7.8.3), which is most of the encoder's work. A template instead
//! scores the masks at compile time, on sample values of its fields, and uses the mask with the lowest total. Every
//! mask gives a valid symbol.

use super::field::{Character, Format};
use super::outline::MAX_DATA_LEN;
use super::symbol::unmasked;
use crate::standard::layout::Layout;
use crate::symbol::score::fast;
use crate::types::version::Family;

/// The number of samples. The first has the most regular data: its fields are zeros, and as short as they can be. The
/// rest are pseudo-random, and as long as they can be.
///
/// The number is small because of templates that include a constant. Those are scored in const evaluation, where each
/// sample adds a tenth of a second to the build. Literal templates must use the same number, so that the same text
/// always gets the same mask. More samples would gain little: 20 lower the mean penalty by only 1%.
pub const MASK_SAMPLES: u32 = 2;

/// A score for each mask. Lower is better.
pub(super) type Scores = [u32; 8];

/// Scores the masks on the data codewords of one sample.
///
/// Each call scores only one sample, so that each can be a separate constant. rustc limits the number of steps in
/// evaluating a constant, and one sample of a large symbol uses most of that limit.
#[inline]
pub(super) const fn score(layout: &Layout, data: &[u8; MAX_DATA_LEN]) -> Scores {
    let symbol = unmasked(layout, data);
    if !matches!(layout.version().family(), Family::Standard) {
        // Micro QR and rMQR do not choose a mask by penalty scores, so the sample votes for the mask that the encoder
        // would choose.
        return vote_for(symbol.best_mask());
    }
    // This runs only in the compiler, so it can use the fast scorer even for a target that links the compact one.
    let penalties = fast::penalties(layout, &symbol.modules, &symbol.reserved);
    let (mut scores, mut mask) = ([0; 8], 0);
    while mask < scores.len() {
        scores[mask] = penalties[mask].total();
        mask += 1;
    }
    scores
}

/// The mask whose scores have the lowest sum. On a tie, the mask with the lowest number wins, as in the encoder.
pub const fn choose_mask(samples: &[Scores]) -> u8 {
    let (mut best, mut lowest) = (0, u32::MAX);
    let mut mask = 0;
    while mask < 8 {
        let (mut sum, mut rest) = (0, samples);
        while let [scores, later @ ..] = rest {
            (sum, rest) = (sum + scores[mask], later);
        }
        if sum < lowest {
            (best, lowest) = (mask as u8, sum);
        }
        mask += 1;
    }
    best
}

/// Scores that make `mask` win.
pub(super) const fn vote_for(mask: u8) -> Scores {
    let mut scores = [1; 8];
    scores[mask as usize] = 0;
    scores
}

/// The characters of the fields in one sample.
pub(super) struct Sample {
    /// The state of an xorshift generator, which stays at 0 if it starts there. So every character of sample 0 is `0`.
    random: u32,
}

impl Sample {
    pub const fn new(number: u32) -> Self {
        Self { random: number.wrapping_mul(0x9E37_79B9) }
    }

    pub const fn next(&mut self, format: Format) -> Character {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 17;
        self.random ^= self.random << 5;
        let alphabet: &[u8] = match format {
            Format::Decimal => b"0123456789",
            Format::LowerHex => b"0123456789abcdef",
            Format::UpperHex => b"0123456789ABCDEF",
            Format::Alphanumeric => b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
            Format::Text => b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
        };
        Character::alphanumeric(alphabet[(self.random % alphabet.len() as u32) as usize])
    }
}
