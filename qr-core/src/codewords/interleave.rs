//! The final message (7.6): the first codeword of each block, then the second of each, and so on;
//! all data codewords, then all check codewords.

use super::reed_solomon;
use crate::standard::layout::Layout;

/// Writes the data codewords and their check codewords to `message`, in the order of placement.
pub(crate) const fn build(layout: &Layout, data: &[u8], message: &mut [u8]) {
    let (blocks, data_len, check_len) = (layout.blocks(), layout.data_len(), layout.check_len());
    let (short_len, short_blocks) = layout.short_blocks();
    let mut rest = data;
    let mut block = 0;
    while block < blocks {
        let codewords;
        (codewords, rest) = rest.split_at(short_len + (block >= short_blocks) as usize);
        let mut index = 0;
        while index < short_len {
            message[index * blocks + block] = codewords[index];
            index += 1;
        }
        if block >= short_blocks {
            message[data_len - blocks + block] = codewords[short_len];
        }

        let check = reed_solomon::remainder(codewords, check_len);
        let mut index = 0;
        while index < check_len {
            message[data_len + index * blocks + block] = check[index];
            index += 1;
        }
        block += 1;
    }
}

/// In M1 and M3 the last data codeword has four bits: moves the check codewords up against it.
pub(crate) const fn close_half_codeword(layout: &Layout, message: &mut [u8]) {
    if layout.data_bits().is_multiple_of(8) {
        return;
    }
    let mut at = layout.data_len();
    while at < layout.message_len() {
        message[at - 1] |= message[at] >> 4;
        message[at] <<= 4;
        at += 1;
    }
}

/// The block of codeword `at` of the message, and its place among that block's data or check codewords.
pub(crate) const fn source(layout: &Layout, at: usize) -> (usize, usize) {
    let (blocks, data_len) = (layout.blocks(), layout.data_len());
    let (short_len, _) = layout.short_blocks();
    if at >= data_len {
        ((at - data_len) % blocks, (at - data_len) / blocks)
    } else if at >= short_len * blocks {
        (at + blocks - data_len, short_len)
    } else {
        (at % blocks, at / blocks)
    }
}
