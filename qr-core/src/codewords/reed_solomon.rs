//! Check codewords (7.5.2): polynomial division in GF(256).

use crate::types::tuning::FAST;

/// The most check codewords that any block has.
const MAX_DEGREE: usize = 30;

/// Coefficients, the highest power first, and zeros after them.
pub(crate) type Polynomial = [u8; 32];

/// The powers of two. What overflows, x^8, comes back as x^4 + x^3 + x^2 + 1.
static POWERS: [u8; 255] = {
    let mut powers = [1u8; 255];
    let mut exponent = 1;
    while exponent < powers.len() {
        let last = powers[exponent - 1];
        powers[exponent] = (last << 1) ^ ((last >> 7) * 0b1_1101);
        exponent += 1;
    }
    powers
};

static LOGARITHMS: [u8; 256] = {
    let mut logarithms = [0; 256];
    let mut exponent = 0;
    while exponent < POWERS.len() {
        logarithms[POWERS[exponent] as usize] = exponent as u8;
        exponent += 1;
    }
    logarithms
};

const fn multiply(a: u8, b: u8) -> u8 {
    if a == 0 || b == 0 {
        return 0;
    }
    let exponent = LOGARITHMS[a as usize] as usize + LOGARITHMS[b as usize] as usize;
    POWERS[if exponent < 255 { exponent } else { exponent - 255 }]
}

/// (x - 1)(x - 2)(x - 4)... with `degree` factors, without the leading coefficient, which is 1.
#[inline(always)]
const fn generator(degree: usize) -> Polynomial {
    let mut generator = [0; 32];
    let mut factors = 0;
    while factors < degree {
        // Each coefficient gains the root times the one before it.
        let (mut before, mut index) = (1, 0);
        while index <= factors {
            (generator[index], before) = (generator[index] ^ multiply(before, POWERS[factors]), generator[index]);
            index += 1;
        }
        factors += 1;
    }
    generator
}

/// The check codewords of one block.
#[inline(always)]
pub(crate) const fn remainder(data: &[u8], degree: usize) -> Polynomial {
    if FAST { divide_by_words(data, degree) } else { divide_by_bytes(data, degree) }
}

#[inline(always)]
const fn divide_by_bytes(mut data: &[u8], degree: usize) -> Polynomial {
    // No coefficient of a generator is zero, so each has a logarithm.
    let (mut logarithms, mut remainder) = (generator(degree), [0; 32]);
    let mut index = 0;
    while index < degree {
        logarithms[index] = LOGARITHMS[logarithms[index] as usize];
        index += 1;
    }
    while let [codeword, rest @ ..] = data {
        let factor = remainder[0] ^ *codeword;
        let (exponent, unless_zero) = (LOGARITHMS[factor as usize] as u32, if factor == 0 { 0 } else { u8::MAX });
        let mut index = 0;
        while index < degree {
            let product = POWERS[((logarithms[index] as u32 + exponent) % 255) as usize];
            remainder[index] = remainder[index + 1] ^ product & unless_zero;
            index += 1;
        }
        data = rest;
    }
    remainder
}

/// For each degree, the generator times each low half of a byte, and then times each high half.
/// A word has sixteen coefficients, from its low byte up.
static MULTIPLES: [[[u128; 2]; 32]; MAX_DEGREE + 1] = {
    let mut multiples = [[[0; 2]; 32]; MAX_DEGREE + 1];
    let mut degree = 1;
    while degree <= MAX_DEGREE {
        let (generator, multiples) = (generator(degree), &mut multiples[degree]);
        let mut index = 1usize;
        while index < 32 {
            let (start, half) = (index / 16 * 16, index % 16);
            // Multiplying is slow in const code, and most multiples are the sum of two earlier ones.
            let rest = half & half.wrapping_sub(1);
            if rest == 0 {
                multiples[index] = times(&generator, (half << (start / 4)) as u8);
            } else {
                let (a, b) = (multiples[start + rest], multiples[index - rest]);
                multiples[index] = [a[0] ^ b[0], a[1] ^ b[1]];
            }
            index += 1;
        }
        degree += 1;
    }
    multiples
};

const fn times(polynomial: &Polynomial, factor: u8) -> [u128; 2] {
    let (mut words, mut term) = ([0; 2], 0);
    while polynomial[term] != 0 {
        words[term / 16] |= (multiply(polynomial[term], factor) as u128) << (term % 16 * 8);
        term += 1;
    }
    words
}

#[inline(always)]
const fn divide_by_words(mut data: &[u8], degree: usize) -> Polynomial {
    let multiples = &MULTIPLES[degree];
    let (mut head, mut tail) = (0u128, 0);
    while let [codeword, rest @ ..] = data {
        let factor = (head as u8 ^ *codeword) as usize;
        let (low, high) = (&multiples[factor % 16], &multiples[16 + factor / 16]);
        (head, tail) = ((head >> 8 | tail << 120) ^ low[0] ^ high[0], (tail >> 8) ^ low[1] ^ high[1]);
        data = rest;
    }
    let mut remainder = [0; 32];
    remainder.copy_from_slice([head.to_le_bytes(), tail.to_le_bytes()].as_flattened());
    remainder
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
            assert_eq!(multiply(a, b), naive_product(a, b));
        }
    }

    #[test]
    fn division_equals_long_division() {
        let data: Vec<u8> = (0..123u32).map(|index| (index * index * 37 / 5) as u8).collect();
        for degree in 1..=MAX_DEGREE {
            for divide in [divide_by_bytes, divide_by_words] {
                assert_eq!(divide(&data, degree)[..degree], naive_remainder(&data, degree));
            }
        }
    }
}
