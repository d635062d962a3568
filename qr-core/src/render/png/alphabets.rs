//! The three alphabets of deflate (RFC 1951, 3.2.5 to 3.2.7).
//!
//! The literal/length alphabet has the literal bytes, the end of the block, and the lengths of matches. The distance
//! alphabet has the distances of matches. The code-length alphabet is used only in a block's header, to list the
//! lengths of the Huffman codes of the other two alphabets.

use super::match_finder::{MAX_MATCH_LEN, MIN_MATCH_LEN};

// All three alphabets share one array. These are the indices at which its parts start, and its length.
pub(super) const END_OF_BLOCK: usize = 256;
pub(super) const LENGTHS: usize = 257;
pub(super) const DISTANCES: usize = 288;
pub(super) const HEADER: usize = DISTANCES + 32;
pub(super) const SYMBOLS: usize = HEADER + 19;

/// The order in which a header lists the code lengths of the code-length alphabet.
pub(super) const HEADER_ORDER: [u8; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
pub(super) const MAX_HEADER_CODE_LEN: u8 = 7;

/// The lengths of the fixed Huffman codes, which need no header (3.2.6).
pub(super) const FIXED: [u8; SYMBOLS] = {
    let (mut lengths, mut symbol) = ([0; SYMBOLS], 0);
    while symbol < HEADER {
        lengths[symbol] = match symbol {
            144..END_OF_BLOCK => 9,
            END_OF_BLOCK..280 => 7,
            DISTANCES.. => 5,
            _ => 8,
        };
        symbol += 1;
    }
    lengths
};

/// A symbol of any alphabet, and the extra bits that follow its Huffman code.
#[derive(Clone, Copy)]
pub(super) struct DeflateSymbol {
    pub index: usize,
    pub extra: u32,
    pub extra_bits: u32,
}

impl DeflateSymbol {
    #[inline]
    pub const fn of_length(len: u16) -> Self {
        // The eight shortest lengths are the most common, and each has its own symbol with no extra bits.
        if len < MIN_MATCH_LEN as u16 + 8 {
            Self::plain(LENGTHS + len as usize - MIN_MATCH_LEN as usize)
        } else if len == MAX_MATCH_LEN as u16 {
            Self::plain(LENGTHS + 28)
        } else {
            Self::of_value(LENGTHS, len as u32 - MIN_MATCH_LEN as u32, 2)
        }
    }

    #[inline]
    pub const fn of_distance(distance: u16) -> Self {
        Self::of_value(DISTANCES, distance as u32 - 1, 1)
    }

    #[inline]
    pub const fn plain(index: usize) -> Self {
        Self { index, extra: 0, extra_bits: 0 }
    }

    /// Computes the symbol for a length or a distance, in place of the tables in section 3.2.5. The tables split
    /// `value` like a floating-point number. The symbol encodes the position of the highest set bit, and the
    /// `precision` bits below it. The remaining low bits are the extra bits.
    #[inline]
    const fn of_value(first: usize, value: u32, precision: u32) -> Self {
        let extra_bits = 31 - (value >> precision | 1).leading_zeros();
        let index = first + ((extra_bits << precision) + (value >> extra_bits)) as usize;
        Self { index, extra: value & ((1 << extra_bits) - 1), extra_bits }
    }
}
