//! Compile time: chooses one mask for all values of a template's fields.
//!
//! The standard scores the masks on each symbol (7.8.3), which is most of the encoder's work. A template scores them
//! on sample values instead, and takes the mask with the lowest sum. Every mask gives a valid symbol.

use super::draft::{Draft, Format};
use crate::symbol::score::fast;
use crate::types::version::Family;

/// The number of samples. The first has all-zero fields, which is the most regular data. The rest are pseudo-random.
///
/// A template must get the same mask when its text is in a constant, and there each sample adds a tenth of a second to
/// the build. More would gain little: 20 samples lower the mean penalty by 1%.
pub const MASK_SAMPLES: u32 = 2;

/// A score for each mask. Lower is better.
type Scores = [u32; 8];

/// Scores the masks on sample number `sample`.
///
/// It does one sample a call, because rustc limits the steps of each constant, and a large symbol needs most of them.
pub const fn score_masks<const SLOTS: usize>(draft: &Draft<SLOTS>, sample: u32) -> Scores {
    if let Some(mask) = draft.mask {
        return vote_for(mask);
    }
    let mut codewords = draft.variable_codewords();
    write_sample(draft, sample, codewords.as_mut_slice());
    let symbol = draft.encode(codewords.as_slice());
    if !matches!(draft.layout.version().family(), Family::Standard) {
        // Micro QR and rMQR have no penalties to add up.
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

/// The mask whose scores have the lowest sum. On a tie it is the lowest number, as in the encoder.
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
    // The generator is xorshift, which stays at 0 if it starts there. So sample 0 has only the character `0`.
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
