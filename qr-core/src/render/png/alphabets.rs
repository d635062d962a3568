//! The symbols of deflate (RFC 1951, 3.2.5 to 3.2.7).

use super::copies::SHORTEST_COPY;
use super::tokens::LONGEST_COPY;

// The three alphabets lie in one array. The first has the literals, the end, and the lengths of copies.
pub(super) const END: usize = 256;
pub(super) const LENGTHS: usize = 257;
pub(super) const DISTANCES: usize = 288;
pub(super) const HEADER: usize = DISTANCES + 32;
pub(super) const SYMBOLS: usize = HEADER + 19;

/// The order in which a header gives the code lengths of its own alphabet.
pub(super) const HEADER_ORDER: [u8; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
pub(super) const LONGEST_HEADER_CODE: u8 = 7;

/// The code lengths that need no header (3.2.6).
pub(super) const FIXED: [u8; SYMBOLS] = {
    let (mut lengths, mut symbol) = ([0; SYMBOLS], 0);
    while symbol < HEADER {
        lengths[symbol] = match symbol {
            144..END => 9,
            END..280 => 7,
            DISTANCES.. => 5,
            _ => 8,
        };
        symbol += 1;
    }
    lengths
};

/// A symbol, and the plain bits that follow its code.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub index: usize,
    pub extra: u32,
    pub extra_bits: u32,
}

impl Symbol {
    #[inline]
    pub const fn of_length(len: u32) -> Self {
        if len == LONGEST_COPY as u32 {
            Self::plain(LENGTHS + 28)
        } else {
            Self::graded(LENGTHS, len - SHORTEST_COPY as u32, 2)
        }
    }

    #[inline]
    pub const fn of_distance(distance: u32) -> Self {
        Self::graded(DISTANCES, distance - 1, 1)
    }

    #[inline]
    pub const fn plain(index: usize) -> Self {
        Self { index, extra: 0, extra_bits: 0 }
    }

    /// The tables of 3.2.5 are floating point: a symbol gives the top bit and `precision` bits below it.
    #[inline]
    const fn graded(first: usize, value: u32, precision: u32) -> Self {
        let extra_bits = 31 - (value >> precision | 1).leading_zeros();
        let index = first + ((extra_bits << precision) + (value >> extra_bits)) as usize;
        Self { index, extra: value & ((1 << extra_bits) - 1), extra_bits }
    }
}
