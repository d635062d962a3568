//! Compile time: chooses one mask for all values of a template's fields.
//!
//! A mask is a pattern that is XORed over the data to make the symbol easier to scan. The standard chooses it by
//! scoring every mask on each symbol (ISO/IEC 18004, 7.8.3), which is most of the encoder's work. A template instead
//! scores the masks at compile time, on sample values of its fields, and uses the mask with the lowest total. Every
//! mask gives a valid symbol.

use super::draft::{Draft, Format};
use crate::symbol::score::fast;
use crate::types::version::Family;

/// The number of samples. The first has all-zero fields, which is the most regular data. The rest are pseudo-random.
///
/// The number is small because of templates that include a constant. Those are scored in const evaluation, where each
/// sample adds a tenth of a second to the build. Literal templates must use the same number, so that the same text
/// always gets the same mask. More samples would gain little: 20 lower the mean penalty by only 1%.
pub const MASK_SAMPLES: u32 = 2;

/// A score for each mask. Lower is better.
type Scores = [u32; 8];

/// Scores the masks on sample number `sample`.
///
/// Each call scores only one sample, so that each can be a separate constant. rustc limits the number of steps in
/// evaluating a constant, and one sample of a large symbol uses most of that limit.
pub const fn score_masks<const SLOTS: usize>(draft: &Draft<SLOTS>, sample: u32) -> Scores {
    if let Some(mask) = draft.mask {
        return vote_for(mask);
    }
    let mut codewords = draft.variable_codewords();
    write_sample(draft, sample, codewords.as_mut_slice());
    let symbol = draft.encode(codewords.as_slice());
    if !matches!(draft.layout.version().family(), Family::Standard) {
        // Micro QR and rMQR do not choose a mask by penalty scores, so the sample votes for the mask that the encoder
        // would choose.
        return vote_for(symbol.best_mask());
    }
    // This runs only in the compiler, so it can use the fast scorer even for a target that links the compact one.
    let penalties = fast::penalties(&draft.layout, &symbol.modules, &symbol.reserved);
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

const fn vote_for(mask: u8) -> Scores {
    let mut scores = [1; 8];
    scores[mask as usize] = 0;
    scores
}

/// Gives each field its value in sample number `sample`.
const fn write_sample<const SLOTS: usize>(draft: &Draft<SLOTS>, sample: u32, codewords: &mut [u8]) {
    let (slots, formats) = (draft.slots.as_slice(), draft.formats.as_slice());
    // The generator is xorshift, which stays at 0 if it starts there. So in sample 0, every character of every field is
    // `0`.
    let mut random = sample.wrapping_mul(0x9E37_79B9);
    let mut index = 0;
    while index < slots.len() {
        random ^= random << 13;
        random ^= random >> 17;
        random ^= random << 5;
        let alphabet: &[u8] = match formats[index] {
            Format::Decimal => b"0123456789",
            Format::LowerHex => b"0123456789abcdef",
            Format::UpperHex => b"0123456789ABCDEF",
            Format::Text => b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
        };
        slots[index].write(codewords, alphabet[(random % alphabet.len() as u32) as usize]);
        index += 1;
    }
}
