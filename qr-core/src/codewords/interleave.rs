//! Builds the final message (7.6). It has the first codeword of each block, then the second of each, and so
//! on, so that damage to one area of the symbol is spread over all blocks, and each has few errors to
//! correct. All data codewords come before all check codewords.

use super::reed_solomon::Divider;
use crate::standard::layout::Layout;
use crate::types::bounds::{load, split, store};

/// Writes the data codewords and their check codewords to `message`, in the order of placement.
#[inline(never)]
pub(crate) const fn build<const FAST: bool>(layout: &Layout, data: &[u8], message: &mut [u8]) {
    let (blocks, data_len) = (layout.blocks(), layout.data_len());
    let (short_len, short_blocks) = layout.short_blocks();
    let divider = Divider::<FAST>::new(layout.check_len());
    let mut rest = data;
    let mut block = 0;
    while block < blocks {
        let codewords;
        (codewords, rest) = split(rest, short_len + (block >= short_blocks) as usize);
        let (mut at, mut remaining) = (block, codewords);
        while let [codeword, later @ ..] = remaining {
            store!(message[at] = *codeword);
            (at, remaining) = (at + blocks, later);
            if let [_] = remaining
                && block >= short_blocks
            {
                // A long block has one more codeword than a short one, and the short blocks have no part in that round.
                at -= short_blocks;
            }
        }
        divider.write_remainder(codewords, message, data_len + block, blocks);
        block += 1;
    }
}

/// In M1 and M3 the last data codeword has only four bits. This shifts the check codewords to close the gap.
pub(crate) const fn close_half_codeword(layout: &Layout, message: &mut [u8]) {
    if layout.data_bits().is_multiple_of(8) {
        return;
    }
    let mut at = layout.data_len();
    while at < layout.message_len() {
        let codeword = load!(message[at]);
        store!(message[at - 1] |= codeword >> 4);
        store!(message[at] = codeword << 4);
        at += 1;
    }
}

/// Undoes the interleaving for codeword `at` of the message. Returns its block, and its index among
/// that block's data or check codewords.
pub(crate) const fn block_and_index(layout: &Layout, at: usize) -> (usize, usize) {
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
