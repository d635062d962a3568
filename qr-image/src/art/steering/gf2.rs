//! Gaussian elimination over GF(2), the field of single bits in which addition is XOR. A vector has one bit for each
//! check bit of an error correction block.

use std::ops::BitXor;

/// A vector of 256 bits. A block has at most 240 check bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct BitVector([u128; 2]);

impl BitVector {
    /// The vector in which only bit `index` is set.
    pub fn unit(index: usize) -> Self {
        let mut vector = Self::default();
        vector.0[index / 128] = 1 << (index % 128);
        vector
    }

    /// Bit `8 * i + j` of the vector is the bit of value `1 << j` in `bytes[i]`.
    pub fn from_bytes(bytes: [u8; 32]) -> Self {
        let (halves, _) = bytes.as_chunks();
        Self([u128::from_le_bytes(halves[0]), u128::from_le_bytes(halves[1])])
    }

    pub fn byte(self, index: usize) -> u8 {
        self.0[index / 16].to_le_bytes()[index % 16]
    }

    pub fn bit(self, index: usize) -> bool {
        self.byte(index / 8) >> (index % 8) & 1 != 0
    }

    fn lowest_set_bit(self) -> Option<usize> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as usize),
            [low, _] => Some(low.trailing_zeros() as usize),
        }
    }
}

impl BitXor for BitVector {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

/// A set of linearly independent vectors, numbered in the order in which they were inserted.
pub(super) struct Basis {
    /// The basis in echelon form. Entry `i` is the row whose lowest set bit is `i`.
    rows: Vec<Option<Row>>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Row {
    sum: BitVector,
    /// Bit `n` is set if basis vector `n` is part of `sum`.
    terms: BitVector,
}

impl Basis {
    pub fn new() -> Self {
        Self { rows: vec![None; 256], len: 0 }
    }

    /// Finds the basis vectors that sum to `vector`, and returns their numbers as a bit set. If no such subset exists,
    /// inserts `vector` into the basis and returns `None`.
    pub fn solve_or_insert(&mut self, mut vector: BitVector) -> Option<BitVector> {
        let mut terms = BitVector::default();
        while let Some(lowest) = vector.lowest_set_bit() {
            let Some(row) = self.rows[lowest] else {
                self.rows[lowest] = Some(Row { sum: vector, terms: terms ^ BitVector::unit(self.len) });
                self.len += 1;
                return None;
            };
            (vector, terms) = (vector ^ row.sum, terms ^ row.terms);
        }
        Some(terms)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn sum(vectors: &[BitVector], terms: BitVector) -> BitVector {
        (0..256).filter(|&index| terms.bit(index)).fold(BitVector::default(), |sum, index| sum ^ vectors[index])
    }

    #[test]
    fn bits_and_bytes_are_numbered_alike_in_both_halves() {
        for index in 0..256 {
            let mut bytes = [0; 32];
            bytes[index / 8] = 1 << (index % 8);
            let unit = BitVector::unit(index);
            assert_eq!((unit, unit.lowest_set_bit()), (BitVector::from_bytes(bytes), Some(index)));
            assert!((0..256).all(|other| unit.bit(other) == (other == index)));
        }
    }

    #[test]
    fn every_solution_sums_to_its_vector_and_the_basis_reaches_full_rank() {
        let mut random = Rng::with_seed(1);
        for check_codewords in [1, 7, 16, 17, 30, 32] {
            let (mut basis, mut inserted) = (Basis::new(), Vec::new());
            for _ in 0..8 * check_codewords + 50 {
                let mut bytes = [0; 32];
                random.fill(&mut bytes[..check_codewords]);
                let vector = BitVector::from_bytes(bytes);
                match basis.solve_or_insert(vector) {
                    Some(terms) => assert_eq!(sum(&inserted, terms), vector),
                    None => inserted.push(vector),
                }
            }
            assert_eq!(inserted.len(), 8 * check_codewords);
        }
    }

    #[test]
    fn a_vector_is_inserted_only_if_no_subset_sums_to_it() {
        let mut random = Rng::with_seed(2);
        for _ in 0..100 {
            let (mut basis, mut span) = (Basis::new(), vec![BitVector::default()]);
            for _ in 0..10 {
                let bits = [0, 5, 127, 128, 200, 255].into_iter().filter(|_| random.bool());
                let vector = bits.fold(BitVector::default(), |sum, bit| sum ^ BitVector::unit(bit));
                let is_new = !span.contains(&vector);
                assert_eq!(basis.solve_or_insert(vector).is_none(), is_new);
                if is_new {
                    span.extend(span.clone().into_iter().map(|sum| sum ^ vector));
                }
            }
        }
    }
}
