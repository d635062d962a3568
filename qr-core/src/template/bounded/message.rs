//! Run time: turns data codewords into modules. Clause numbers refer to ISO/IEC 18004.
//!
//! The encoder's own stages would do the same, but they work out these numbers from the tables of every version.

use crate::symbol::placement::zigzag::Zigzag;
use crate::template::remainder::Remainder;
use crate::types::bounds::{load, split, store};

/// How the data codewords are divided into Reed-Solomon blocks (7.5.1).
#[derive(Debug)]
pub struct Blocks {
    pub data_len: u16,
    pub count: u8,
    /// The first `short_count` blocks have `short_len` data codewords, and the others have one more.
    pub short_count: u8,
    pub short_len: u8,
    pub check_len: u8,
}

impl Blocks {
    /// Writes the message to the start of `buffer`: the first data codeword of each block, then the second of each, and
    /// so on, and then the check codewords in the same way (7.6).
    #[inline(always)]
    pub(super) fn interleave<'a>(&self, generator: &[u32], data: &[u8], buffer: &'a mut [u8]) -> &'a [u8] {
        self.write_message(generator, data, buffer);
        split(buffer, usize::from(self.data_len) + usize::from(self.count) * usize::from(self.check_len)).0
    }

    #[inline(never)]
    fn write_message(&self, generator: &[u32], data: &[u8], message: &mut [u8]) {
        let (data_len, count) = (usize::from(self.data_len), usize::from(self.count));
        let (short_count, short_len) = (usize::from(self.short_count), usize::from(self.short_len));
        let (mut remainder, mut next) = (Remainder::default(), 0);
        for block in 0..count {
            let block_len = short_len + usize::from(block >= short_count);
            for round in 0..block_len + usize::from(self.check_len) {
                let (codeword, position) = if round < block_len {
                    next += 1;
                    // The short blocks have no codeword in the last round.
                    (load!(data[next - 1]), round * count + block - if round == short_len { short_count } else { 0 })
                } else {
                    (remainder.first(), data_len + (round - block_len) * count + block)
                };
                store!(message[position] = codeword);
                remainder.divide(codeword, generator);
            }
        }
    }
}

/// Where the bits of the message go (7.7.3).
#[derive(Debug)]
pub struct Path {
    pub stride: u8,
    pub height: u8,
    pub first_column: u8,
    pub timing_column: u8,
    pub data_bits: u16,
}

impl Path {
    /// Flips the module of each 1 bit of `message`.
    #[inline(never)]
    pub(super) fn flip(&self, reserved: &[u8], message: &[u8], modules: &mut [u8]) {
        let mut zigzag = Zigzag::from_column(self.first_column.into(), self.height.into(), self.timing_column.into());
        let mut bit = 0;
        while let Some((x, y)) = zigzag.next()
            && let Some(codeword) = message.get(bit / 8)
        {
            let (index, module) = (y * usize::from(self.stride) + x / 8, 0x80 >> (x % 8));
            if load!(reserved[index]) & module == 0 {
                store!(modules[index] ^= module * (codeword >> (7 - bit % 8) & 1));
                bit += 1;
                // In the Micro QR version M3, the last data codeword has only four bits.
                if bit == usize::from(self.data_bits) {
                    bit += bit % 8;
                }
            }
        }
    }
}
