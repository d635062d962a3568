//! Gaussian elimination over GF(2), on vectors as long as a block's check bits.

use std::ops::BitXor;

/// Up to 256 bits. A block has at most 240 check bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Bits([u128; 2]);

impl Bits {
    pub fn only(index: usize) -> Self {
        let mut bits = Self::default();
        bits.0[index / 128] = 1 << (index % 128);
        bits
    }

    /// Bit `8 * i + j` is the bit of value `1 << j` in `bytes[i]`.
    pub fn from_bytes(bytes: [u8; 32]) -> Self {
        let (halves, _) = bytes.as_chunks();
        Self([u128::from_le_bytes(halves[0]), u128::from_le_bytes(halves[1])])
    }

    pub fn byte(self, index: usize) -> u8 {
        self.0[index / 16].to_le_bytes()[index % 16]
    }

    pub fn has(self, index: usize) -> bool {
        self.byte(index / 8) >> (index % 8) & 1 != 0
    }

    fn lowest(self) -> Option<usize> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as usize),
            [low, _] => Some(low.trailing_zeros() as usize),
        }
    }
}

impl BitXor for Bits {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

/// Independent vectors, its members, numbered in the order in which they came.
pub(super) struct Basis {
    /// By its lowest set bit: a sum of members, and which members those are.
    sums: Vec<Option<(Bits, Bits)>>,
    len: usize,
}

impl Basis {
    pub fn new() -> Self {
        Self { sums: vec![None; 256], len: 0 }
    }

    /// The members that sum to `vector`. If none do, it becomes a member itself.
    pub fn express_or_add(&mut self, mut vector: Bits) -> Option<Bits> {
        let mut members = Bits::default();
        while let Some(lowest) = vector.lowest() {
            let Some((sum, summands)) = self.sums[lowest] else {
                self.sums[lowest] = Some((vector, members ^ Bits::only(self.len)));
                self.len += 1;
                return None;
            };
            (vector, members) = (vector ^ sum, members ^ summands);
        }
        Some(members)
    }
}
