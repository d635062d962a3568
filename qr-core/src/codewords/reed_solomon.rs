//! Check codewords (7.5.2): polynomial division in GF(256), sixteen coefficients to a word.

use crate::ground::tuning::FAST;

/// The most check codewords that any block has.
const MAX_DEGREE: usize = 30;

/// The lowest bit of every byte in a word.
const LOW_BITS: u128 = u128::MAX / 0xFF;

/// Multiplies each byte of `word` by two. What overflows, x^8, comes back as x^4 + x^3 + x^2 + 1.
const fn double(word: u128) -> u128 {
    let overflows = (word >> 7) & LOW_BITS;
    ((word << 1) & !LOW_BITS) ^ (overflows << 4 | overflows << 3 | overflows << 2 | overflows)
}

/// Multiplies each byte of `word` by `factor`.
#[inline(never)]
const fn multiply(mut word: u128, mut factor: u8) -> u128 {
    let mut product = 0;
    while factor > 0 {
        if factor & 1 != 0 {
            product ^= word;
        }
        (word, factor) = (double(word), factor >> 1);
    }
    product
}

/// Coefficients, the highest power first, from the low byte of the first word up.
type Polynomial = [u128; 2];

/// (x - 1)(x - 2)(x - 4)... with `degree` factors, without the leading coefficient, which is 1.
const fn generator(degree: usize) -> Polynomial {
    let (mut head, mut tail) = (0, 0);
    let (mut root, mut factors) = (1, 0);
    while factors < degree {
        // Each coefficient gains `root` times the one before it.
        tail ^= multiply(tail << 8 | head >> 120, root);
        head ^= multiply(head << 8 | 1, root);
        (root, factors) = (multiply(root as u128, 2) as u8, factors + 1);
    }
    [head, tail]
}

/// For each degree, the generator times each low half of a byte, and then times each high half.
static MULTIPLES: [[Polynomial; 32]; MAX_DEGREE + 1] = {
    let mut multiples = [[[0; 2]; 32]; MAX_DEGREE + 1];
    let mut degree = 1;
    while degree <= MAX_DEGREE {
        let [head, tail] = generator(degree);
        let mut index = 0;
        while index < 32 {
            let factor = if index < 16 { index } else { index << 4 } as u8;
            multiples[degree][index] = [multiply(head, factor), multiply(tail, factor)];
            index += 1;
        }
        degree += 1;
    }
    multiples
};

/// A generator polynomial, ready to divide by.
pub(crate) struct Divisor {
    degree: usize,
    generator: Polynomial,
}

impl Divisor {
    #[inline]
    pub const fn new(degree: usize) -> Self {
        Self { degree, generator: if FAST { MULTIPLES[degree][1] } else { generator(degree) } }
    }

    #[inline(always)]
    const fn times(&self, factor: u8) -> Polynomial {
        if FAST {
            let multiples = &MULTIPLES[self.degree];
            let (low, high) = (&multiples[factor as usize % 16], &multiples[16 + factor as usize / 16]);
            [low[0] ^ high[0], low[1] ^ high[1]]
        } else {
            [multiply(self.generator[0], factor), multiply(self.generator[1], factor)]
        }
    }

    /// The check codewords of one block, in halves of sixteen, and zeros after them.
    #[inline]
    pub const fn remainder(&self, mut data: &[u8]) -> [[u8; 16]; 2] {
        let (mut head, mut tail) = (0u128, 0);
        while let [codeword, rest @ ..] = data {
            let multiple = self.times(head as u8 ^ *codeword);
            (head, tail) = ((head >> 8 | tail << 120) ^ multiple[0], (tail >> 8) ^ multiple[1]);
            data = rest;
        }
        [head.to_le_bytes(), tail.to_le_bytes()]
    }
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
        assert_eq!(multiply(105, 27), 10);
        for (a, b) in (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b))) {
            assert_eq!(multiply(LOW_BITS * a as u128, b), LOW_BITS * naive_product(a, b) as u128);
        }
    }

    #[test]
    fn division_equals_long_division() {
        let data: Vec<u8> = (0..123u32).map(|index| (index * index * 37 / 5) as u8).collect();
        for degree in 1..=MAX_DEGREE {
            let remainder = Divisor::new(degree).remainder(&data);
            assert_eq!(remainder.as_flattened()[..degree], naive_remainder(&data, degree));
        }
    }
}
