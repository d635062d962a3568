//! Reed-Solomon check codewords (7.5.2).
//!
//! They are the remainder of dividing a block's data by a generator polynomial. The coefficients are
//! bytes in the field GF(256), where addition is XOR.

use crate::types::bounds::store;
use crate::types::tuning::COMPUTE_MULTIPLES;

/// The most check codewords that any block has.
const MAX_DEGREE: usize = 30;

/// Multiplies by 2 in the field. The bit that overflows, x^8, is replaced by x^4 + x^3 + x^2 + 1.
///
/// It is a macro because every call slows const evaluation.
macro_rules! double {
    ($byte:expr) => {
        $byte << 1 ^ ($byte >> 7) * 0b1_0001_1101
    };
}

/// A polynomial, with four coefficients packed into each word. The coefficient of the highest power is the
/// low byte of the first word. The unused bytes after the last coefficient are zero.
type Polynomial = [u32; 8];

/// The same layout as `Polynomial`, but in 64-bit words, for the fast encoder.
type WidePolynomial = [u64; 4];

/// Two tables of multiples of the generator polynomial: by 0x00 to 0x0F, and by 0x00, 0x10 and so on to 0xF0.
/// To multiply the generator by any byte, look up the byte's low four bits in the first table and its high
/// four bits in the second, and XOR the two entries. Each table is indexed first by the word of the polynomial, which
/// makes the look-up quicker.
type Multiples = [[[Entry; 16]; 4]; 2];

/// One word of a multiple.
// `packed(4)` lowers the alignment. Without it, this type would raise the alignment of `Divider` even where
// `computed` is empty, and firmware would then link one more variant of `memset`.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Entry(u64);

const NO_MULTIPLES: Multiples = [[[Entry(0); 16]; 4]; 2];

/// Divides blocks by the generator polynomial of one degree. All blocks of a symbol use the same degree, so
/// they share one `Divider`.
pub(crate) struct Divider<const FAST: bool> {
    degree: usize,
    /// The generator, for the compact encoder.
    generator: Polynomial,
    /// The fast encoder's table of multiples, if `COMPUTE_MULTIPLES` is set. Otherwise this array is empty,
    /// and the table comes from `MULTIPLES`.
    computed: [Multiples; COMPUTE_MULTIPLES as usize],
}

impl<const FAST: bool> Divider<FAST> {
    /// `degree` is the number of check codewords in a block.
    #[inline(always)]
    pub const fn new(degree: usize) -> Self {
        debug_assert!(0 < degree && degree <= MAX_DEGREE);
        let mut divider = Self { degree, generator: [0; 8], computed: [NO_MULTIPLES; COMPUTE_MULTIPLES as usize] };
        if !FAST {
            fill_generator(degree, &mut divider.generator);
        } else if let [multiples] = &mut divider.computed as &mut [Multiples] {
            fill_multiples(GENERATORS[degree], multiples);
        }
        divider
    }

    /// Writes the check codewords of one block to every `step`th byte of `output`, starting at `at`.
    #[inline(always)]
    pub const fn write_remainder(&self, data: &[u8], output: &mut [u8], mut at: usize, step: usize) {
        let mut index = 0;
        if FAST {
            let multiples =
                if let [multiples] = self.computed.as_slice() { multiples } else { &MULTIPLES[self.degree] };
            let remainder = if self.degree <= 16 {
                divide_by_table::<2>(data, multiples)
            } else {
                divide_by_table::<4>(data, multiples)
            };
            let remainder = remainder.as_flattened();
            while index < self.degree {
                output[at] = remainder[index];
                (index, at) = (index + 1, at + step);
            }
        } else {
            let mut remainder = [0; 8];
            self.divide(data, &mut remainder);
            while index < self.degree {
                store!(output[at] = (remainder[index / 4 % 8] >> (index % 4 * 8)) as u8);
                (index, at) = (index + 1, at + step);
            }
        }
    }

    /// Long division. Each codeword shifts the remainder by one place, and adds a multiple of the generator.
    #[inline(always)]
    const fn divide(&self, mut data: &[u8], remainder: &mut Polynomial) {
        while let [codeword, rest @ ..] = data {
            let factor = remainder[0] as u8 ^ *codeword;
            shift_and_add(remainder, Some(&self.generator), factor, self.degree);
            data = rest;
        }
    }
}

/// Multiplies `polynomial` by x, dropping its first coefficient, and adds `factor` times `other`. If `other` is `None`,
/// the original value of `polynomial` is used in its place. Both polynomials have `len` coefficients.
#[inline(never)]
const fn shift_and_add(polynomial: &mut Polynomial, other: Option<&Polynomial>, factor: u8, len: usize) {
    // From the last word to the first, so that each can carry its low byte into the one before.
    let (mut index, mut carry) = ((len - 1) / 4 % 8 + 1, 0);
    while index > 0 {
        index -= 1;
        let word = polynomial[index];
        let mut sum = word >> 8 | carry << 24;
        // Multiply all four coefficients by `factor` at once. In round `n`, each coefficient that has bit `n`
        // set adds `factor` times 2^n to its byte of `sum`.
        let (mut bits, mut doubled) = (if let Some(other) = other { other[index] } else { word }, factor as u32);
        while bits != 0 {
            sum ^= (bits & 0x0101_0101) * doubled;
            bits = bits >> 1 & 0x7F7F_7F7F;
            doubled = double!(doubled);
        }
        (polynomial[index], carry) = (sum, word);
    }
}

/// Writes the generator polynomial (x - 1)(x - 2)(x - 4)..., with `degree` factors. Its leading
/// coefficient is always 1, and is left out. `generator` must start as zeros.
#[inline(always)]
const fn fill_generator(degree: usize, generator: &mut Polynomial) {
    generator[(degree - 1) / 4 % 8] = 1 << ((degree - 1) % 4 * 8);
    let (mut factors, mut root) = (0, 1u32);
    while factors < degree {
        shift_and_add(generator, None, root as u8, degree);
        (factors, root) = (factors + 1, double!(root));
    }
}

/// The generator of each degree.
static GENERATORS: [WidePolynomial; MAX_DEGREE + 1] = {
    let mut generators = [[0; 4]; MAX_DEGREE + 1];
    let mut degree = 1;
    while degree <= MAX_DEGREE {
        let mut generator = [0; 8];
        fill_generator(degree, &mut generator);
        let mut index = 0;
        while index < generator.len() {
            generators[degree][index / 2] |= (generator[index] as u64) << (index % 2 * 32);
            index += 1;
        }
        degree += 1;
    }
    generators
};

/// The multiples of the generator of each degree.
static MULTIPLES: [Multiples; MAX_DEGREE + 1] = {
    let mut multiples = [NO_MULTIPLES; MAX_DEGREE + 1];
    let mut degree = 1;
    while degree <= MAX_DEGREE {
        fill_multiples(GENERATORS[degree], &mut multiples[degree]);
        degree += 1;
    }
    multiples
};

#[inline(always)]
const fn fill_multiples(generator: WidePolynomial, multiples: &mut Multiples) {
    const LOW_BITS: u64 = u64::MAX / 0xFF;
    let mut word = 0;
    while word < generator.len() {
        // In each round, `multiple` is this word of the generator times 2^bit.
        let (mut multiple, mut bit) = (generator[word], 0);
        while bit < 8 {
            // The first `count` entries are already filled. Adding `multiple` to each gives the next `count`.
            let (table, count) = (&mut multiples[bit / 4][word], 1 << (bit % 4));
            let mut index = 0;
            while index < count {
                table[count + index] = Entry(table[index].0 ^ multiple);
                index += 1;
            }
            // This doubles eight coefficients at once.
            (multiple, bit) = ((multiple << 1 & !LOW_BITS) ^ ((multiple >> 7 & LOW_BITS) * 0b1_1101), bit + 1);
        }
        word += 1;
    }
}

/// The same long division as [`Divider::divide`], with the multiples of the generator from a table. The generator must
/// fit in `WORDS` words.
#[inline(always)]
const fn divide_by_table<const WORDS: usize>(mut data: &[u8], [lows, highs]: &Multiples) -> [[u8; 8]; 4] {
    let [mut a, mut b, mut c, mut d] = [0u64; 4];
    while let [codeword, rest @ ..] = data {
        let factor = a as usize ^ *codeword as usize;
        let (low, high) = (factor % 16, factor / 16 % 16);
        a = (a >> 8 | b << 56) ^ lows[0][low].0 ^ highs[0][high].0;
        b = (b >> 8 | c << 56) ^ lows[1][low].0 ^ highs[1][high].0;
        if WORDS > 2 {
            c = (c >> 8 | d << 56) ^ lows[2][low].0 ^ highs[2][high].0;
            d = (d >> 8) ^ lows[3][low].0 ^ highs[3][high].0;
        }
        data = rest;
    }
    [a.to_le_bytes(), b.to_le_bytes(), c.to_le_bytes(), d.to_le_bytes()]
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use super::*;

    /// Schoolbook multiplication, then reduction.
    fn naive_product(a: u8, b: u8) -> u8 {
        let wide = (0..8).fold(0u16, |sum, bit| sum ^ ((u16::from(a) << bit) * u16::from(b >> bit & 1)));
        (0..7).rev().fold(wide, |rest, bit| rest ^ ((285 << bit) * (rest >> (8 + bit)))) as u8
    }

    fn naive_remainder(data: &[u8], degree: usize) -> Vec<u8> {
        let (mut generator, mut root) = (vec![1], 1);
        for _ in 0..degree {
            generator.push(0);
            for index in (1..generator.len()).rev() {
                generator[index] ^= naive_product(generator[index - 1], root);
            }
            root = naive_product(root, 2);
        }
        let mut rest = [data, &vec![0; degree]].concat();
        for start in 0..data.len() {
            let factor = rest[start];
            for (term, coefficient) in rest[start..].iter_mut().zip(&generator) {
                *term ^= naive_product(*coefficient, factor);
            }
        }
        rest.split_off(data.len())
    }

    #[test]
    fn multiplication_is_that_of_the_field() {
        let product = |word: u32, factor: u8| {
            let mut polynomial = [0; 8];
            shift_and_add(&mut polynomial, Some(&[word; 8]), factor, 4);
            polynomial[0]
        };
        assert_eq!(product(105, 27), 10);
        for (a, b) in (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b))) {
            let coefficients = [a, !a, b, a ^ b];
            assert_eq!(
                product(u32::from_le_bytes(coefficients), b).to_le_bytes(),
                coefficients.map(|a| naive_product(a, b))
            );
        }
    }

    #[test]
    fn division_equals_long_division() {
        let data: Vec<u8> = (0..123u32).map(|index| (index * index * 37 / 5) as u8).collect();
        for degree in 1..=MAX_DEGREE {
            let (mut compact, mut fast) = (vec![0xFF; degree], vec![0xFF; degree]);
            Divider::<false>::new(degree).write_remainder(&data, &mut compact, 0, 1);
            Divider::<true>::new(degree).write_remainder(&data, &mut fast, 0, 1);
            assert_eq!(compact, naive_remainder(&data, degree));
            assert_eq!(fast, compact);
        }
    }
}
