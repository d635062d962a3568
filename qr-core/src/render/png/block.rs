//! One deflate block for the whole image: its codes and its exact length (RFC 1951, 3.2).

use super::alphabets::{DISTANCES, END, FIXED, HEADER, HEADER_ORDER, LONGEST_HEADER_CODE, SYMBOLS, Symbol};
use super::huffman::{LONGEST_CODE, assign_lengths};
use super::lines::Lines;
use super::tokens::{Token, Tokens};

/// The codes of a block, as their lengths.
#[derive(Clone)]
pub(super) struct Block {
    pub lengths: [u8; SYMBOLS],
    pub is_fixed: bool,
    pub byte_len: u32,
}

impl Block {
    /// Counts the tokens, and takes the shorter of their own codes and the fixed ones.
    pub const fn new(lines: Lines<'_>) -> Self {
        let mut counts = [0; SYMBOLS];
        let extra_bits = count_tokens(lines, &mut counts);
        let fixed_bits = coded_bits(&counts, &FIXED);

        let mut block = Self { lengths: [0; SYMBOLS], is_fixed: false, byte_len: 0 };
        block.assign::<DISTANCES>(&counts, 0, LONGEST_CODE);
        block.assign::<{ HEADER - DISTANCES }>(&counts, DISTANCES, LONGEST_CODE);
        let (mut header_bits, mut at, ends) = (0, 0, block.ends());
        while let Some(symbol) = block.next_in_header(ends, &mut at) {
            counts[symbol.index] += 1;
            header_bits += symbol.extra_bits;
        }
        block.assign::<{ SYMBOLS - HEADER }>(&counts, HEADER, LONGEST_HEADER_CODE);
        header_bits += 5 + 5 + 4 + 3 * block.header_lengths() as u32;

        let mut bits = header_bits + coded_bits(&counts, &block.lengths);
        if fixed_bits <= bits {
            (block.lengths, block.is_fixed, bits) = (FIXED, true, fixed_bits);
        }
        block.byte_len = (3 + bits + extra_bits).div_ceil(8);
        block
    }

    /// Finds the code lengths of the alphabet of `N` symbols from `first`.
    const fn assign<const N: usize>(&mut self, counts: &[u32], first: usize, limit: u8) {
        assign_lengths::<N>(counts.split_at(first).1.split_at(N).0, limit, self.lengths.split_at_mut(first).1);
    }

    /// Where the symbols in use end, in each of the first two alphabets.
    pub const fn ends(&self) -> [usize; 2] {
        let mut ends = [DISTANCES, HEADER];
        while self.lengths[ends[0] - 1] == 0 {
            ends[0] -= 1;
        }
        while self.lengths[ends[1] - 1] == 0 {
            ends[1] -= 1;
        }
        ends
    }

    /// How many code lengths of its own alphabet the header must give.
    pub const fn header_lengths(&self) -> usize {
        let mut count = HEADER_ORDER.len();
        while self.lengths[HEADER + HEADER_ORDER[count - 1] as usize] == 0 {
            count -= 1;
        }
        count
    }

    /// The symbol that gives the code lengths from `at` on, with runs shortened (3.2.7).
    pub const fn next_in_header(&self, ends: [usize; 2], at: &mut usize) -> Option<Symbol> {
        let start = if *at == ends[0] { DISTANCES } else { *at };
        if start == ends[1] {
            return None;
        }
        let (length, end) = (self.lengths[start], ends[(start >= DISTANCES) as usize]);
        let repeats = start != 0 && start != DISTANCES && self.lengths[start - 1] == length;
        let longest = if length == 0 { 138 } else { 6 };
        let mut run = 1;
        while run < longest && start + run < end && self.lengths[start + run] == length {
            run += 1;
        }
        let (symbol, shortest, extra_bits) = match (length, run) {
            (0, 11..) => (18, 11, 7),
            (0, 3..) => (17, 3, 3),
            (_, 3..) if repeats => (16, 3, 2),
            _ => {
                *at = start + 1;
                return Some(Symbol::plain(HEADER + length as usize));
            }
        };
        *at = start + run;
        Some(Symbol { index: HEADER + symbol, extra: run as u32 - shortest, extra_bits })
    }
}

/// Counts each symbol, and returns the number of plain bits.
const fn count_tokens(lines: Lines<'_>, counts: &mut [u32; SYMBOLS]) -> u32 {
    let (mut tokens, mut extra_bits) = (Tokens::new(lines), 0);
    while let Some(token) = tokens.next() {
        match token {
            Token::Literals { mut bytes, mut count } => {
                while count > 0 {
                    counts[(bytes >> 56) as usize] += 1;
                    bytes <<= 8;
                    count -= 1;
                }
            }
            Token::Solid { bits, count } => {
                let ones = (bits >> (64 - count)).count_ones();
                counts[0xFF] += ones;
                counts[0] += count - ones;
            }
            Token::Copies { len, distance, times } => {
                let (len, distance) = (Symbol::of_length(len), Symbol::of_distance(distance));
                counts[len.index] += times;
                counts[distance.index] += times;
                extra_bits += times * (len.extra_bits + distance.extra_bits);
            }
        }
    }
    counts[END] = 1;
    extra_bits
}

const fn coded_bits(counts: &[u32; SYMBOLS], lengths: &[u8; SYMBOLS]) -> u32 {
    let (mut bits, mut symbol) = (0, 0);
    while symbol < SYMBOLS {
        bits += counts[symbol] * lengths[symbol] as u32;
        symbol += 1;
    }
    bits
}
