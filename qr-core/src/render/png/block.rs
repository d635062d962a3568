//! The compressor's first pass. It chooses the Huffman codes and finds the exact length of the one deflate block that
//! holds the whole image (RFC 1951, 3.2).

use super::alphabets::{
    DISTANCES, DeflateSymbol, END_OF_BLOCK, FIXED, HEADER, HEADER_ORDER, MAX_HEADER_CODE_LEN, SYMBOLS,
};
use super::huffman::{MAX_CODE_LEN, assign_lengths};
use super::tokens::{Token, Tokens};

#[derive(Clone)]
pub(super) struct Block {
    /// The length of each symbol's code, or 0 if the symbol is unused. The codes themselves can be computed from these
    /// lengths.
    pub lengths: [u8; SYMBOLS],
    /// Whether the block uses the fixed Huffman codes that deflate defines. If so, its header lists no code lengths.
    pub is_fixed: bool,
    pub byte_len: u32,
}

impl Block {
    /// Counts the tokens and builds codes for them. It takes the fixed codes instead if those give a shorter block.
    pub const fn new(tokens: &mut Tokens<'_>) -> Self {
        let mut counts = [0; SYMBOLS];
        let extra_bits = count_tokens(tokens, &mut counts);
        let fixed_bits = coded_bits(&counts, &FIXED);

        let mut block = Self { lengths: [0; SYMBOLS], is_fixed: false, byte_len: 0 };
        block.assign::<DISTANCES>(&counts, 0, MAX_CODE_LEN);
        block.assign::<{ HEADER - DISTANCES }>(&counts, DISTANCES, MAX_CODE_LEN);
        let (mut header_bits, mut at, ends) = (0, 0, block.ends());
        while let Some(symbol) = block.next_in_header(ends, &mut at) {
            counts[symbol.index] += 1;
            header_bits += symbol.extra_bits;
        }
        block.assign::<{ SYMBOLS - HEADER }>(&counts, HEADER, MAX_HEADER_CODE_LEN);
        // The header starts with three counts, of 5, 5 and 4 bits. Then it has three bits for each code length of the
        // code-length alphabet.
        header_bits += 5 + 5 + 4 + 3 * block.header_length_count() as u32;

        let mut bits = header_bits + coded_bits(&counts, &block.lengths);
        if fixed_bits <= bits {
            (block.lengths, block.is_fixed, bits) = (FIXED, true, fixed_bits);
        }
        block.byte_len = (3 + bits + extra_bits).div_ceil(8);
        block
    }

    /// Finds the code lengths of one alphabet, which has `N` symbols and starts at index `first`.
    const fn assign<const N: usize>(&mut self, counts: &[u32], first: usize, limit: u8) {
        assign_lengths::<N>(counts.split_at(first).1.split_at(N).0, limit, self.lengths.split_at_mut(first).1);
    }

    /// The index after the last used symbol of the literal/length alphabet, and the same for the distance alphabet.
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

    /// How many code lengths of the code-length alphabet the header must list.
    pub const fn header_length_count(&self) -> usize {
        let mut count = HEADER_ORDER.len();
        while self.lengths[HEADER + HEADER_ORDER[count - 1] as usize] == 0 {
            count -= 1;
        }
        count
    }

    /// The header's next symbol, which stands for one code length or a run of equal ones (3.2.7). The symbol describes
    /// the lengths from `lengths[*at]` on, and `at` is moved past those lengths.
    pub const fn next_in_header(&self, ends: [usize; 2], at: &mut usize) -> Option<DeflateSymbol> {
        let start = if *at == ends[0] { DISTANCES } else { *at };
        if start == ends[1] {
            return None;
        }
        let (length, end) = (self.lengths[start], ends[(start >= DISTANCES) as usize]);
        let repeats = start != 0 && start != DISTANCES && self.lengths[start - 1] == length;
        let max_run = if length == 0 { 138 } else { 6 };
        let mut run = 1;
        while run < max_run && start + run < end && self.lengths[start + run] == length {
            run += 1;
        }
        let (symbol, min_run, extra_bits) = match (length, run) {
            (0, 11..) => (18, 11, 7),
            (0, 3..) => (17, 3, 3),
            (_, 3..) if repeats => (16, 3, 2),
            _ => {
                *at = start + 1;
                return Some(DeflateSymbol::plain(HEADER + length as usize));
            }
        };
        *at = start + run;
        Some(DeflateSymbol { index: HEADER + symbol, extra: run as u32 - min_run, extra_bits })
    }
}

/// Counts how often each symbol occurs, and returns the total number of extra bits.
const fn count_tokens(tokens: &mut Tokens<'_>, counts: &mut [u32; SYMBOLS]) -> u32 {
    let mut extra_bits = 0;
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
            Token::Matches { len, distance, times } => {
                let (len, distance) = (DeflateSymbol::of_length(len), DeflateSymbol::of_distance(distance));
                counts[len.index] += times;
                counts[distance.index] += times;
                extra_bits += times * (len.extra_bits + distance.extra_bits);
            }
        }
    }
    counts[END_OF_BLOCK] = 1;
    extra_bits
}

/// The total length of the Huffman codes of all symbols.
const fn coded_bits(counts: &[u32; SYMBOLS], lengths: &[u8; SYMBOLS]) -> u32 {
    let (mut bits, mut symbol) = (0, 0);
    while symbol < SYMBOLS {
        bits += counts[symbol] * lengths[symbol] as u32;
        symbol += 1;
    }
    bits
}
