//! Run time: computes Reed-Solomon check codewords. Clause numbers refer to ISO/IEC 18004.

use super::list::List;
use crate::standard::layout::Layout;

/// The generator polynomial without its leading 1, packed like a [`Remainder`]. This runs at compile time.
pub(super) const fn generator(layout: &Layout) -> List<u32, 8> {
    // For a block whose only data codeword is 1, the check codewords are exactly these coefficients.
    let mut coefficients = [0; 32];
    assert!(layout.check_codewords(&[1], &mut coefficients).is_ok(), "a block has at most 30 check codewords");
    let (mut words, mut rest) = (List::new(0), coefficients.as_slice());
    while 4 * words.len() < layout.check_len()
        && let Some((four, later)) = rest.split_first_chunk()
    {
        words.push(u32::from_le_bytes(*four));
        rest = later;
    }
    words
}

/// The remainder of a long division by the generator polynomial in GF(256), which gives the check codewords (7.5.2).
///
/// Each `u32` holds four coefficients. The coefficient of the highest power is the low byte of the first `u32`.
///
/// The encoder's `Divider` does the same division, but it computes the generator and takes a whole block at once. This
/// type uses a generator that was computed at compile time, and takes one codeword at a time.
#[derive(Default)]
pub(super) struct Remainder([u32; 8]);

impl Remainder {
    /// After a block's data, this is its first check codeword. Passing that to `divide` cancels it, so the remainder
    /// only shifts, and the next check codeword comes first. After the last one the remainder is zero, ready for the
    /// next block.
    pub fn first(&self) -> u8 {
        self.0[0] as u8
    }

    /// Takes in one codeword: subtracts the multiple of the generator that cancels it, and shifts by one coefficient.
    pub fn divide(&mut self, codeword: u8, generator: &[u32]) {
        let factor = self.first() ^ codeword;
        let mut next_word = 0;
        for (word, &coefficients) in self.0.iter_mut().zip(generator).rev() {
            let shifted = *word >> 8 | next_word << 24;
            next_word = *word;
            *word = shifted ^ multiply(coefficients, factor);
        }
    }
}

/// Multiplies each of the four bytes of `word` by `factor` in GF(256), by doubling and adding.
fn multiply(mut word: u32, mut factor: u8) -> u32 {
    const TOP_BITS: u32 = 0x8080_8080;
    let mut product = 0;
    while factor != 0 {
        if factor & 1 != 0 {
            product ^= word;
        }
        // Doubling shifts each byte left. A bit that is shifted out of its byte stands for x^8, which in GF(256) equals
        // x^4 + x^3 + x^2 + 1.
        let overflows = (word & TOP_BITS) >> 7;
        word = (word & !TOP_BITS) << 1 ^ overflows.wrapping_mul(0b1_1101);
        factor >>= 1;
    }
    product
}
