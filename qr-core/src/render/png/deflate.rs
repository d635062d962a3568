//! The compressor's second pass. It writes the deflate block, one piece at a time (RFC 1951, 3.2.3 and 3.2.7).

use super::alphabets::{DISTANCES, DeflateSymbol, END_OF_BLOCK, HEADER, HEADER_ORDER, LENGTHS, SYMBOLS};
use super::bit_writer::BitWriter;
use super::block::Block;
use super::huffman::assign_codes;
use super::tokens::{Token, Tokens};

#[derive(Clone)]
pub(super) struct Deflate<'a> {
    block: Block,
    codes: [u16; SYMBOLS],
    tokens: Tokens<'a>,
    /// The rest of a `Token::Matches` whose repeats did not all fit in the previous piece. It is written first in the
    /// next piece.
    held: Option<Token>,
}

impl<'a> Deflate<'a> {
    pub const fn new(block: Block, tokens: Tokens<'a>) -> Self {
        Self { block, codes: [0; SYMBOLS], tokens, held: None }
    }

    /// Writes the block's header. It must be called before [`body`](Self::body).
    pub const fn header(&mut self, out: &mut BitWriter) {
        self.assign_codes(0, DISTANCES);
        self.assign_codes(DISTANCES, HEADER);
        self.assign_codes(HEADER, SYMBOLS);
        let block = &self.block;
        // The low bit says that this is the last block, and the other two give its type.
        out.put((if block.is_fixed { 0b011 } else { 0b101 }, 3));
        if block.is_fixed {
            return;
        }
        let (ends, count) = (block.ends(), block.header_length_count());
        out.put(((ends[0] - LENGTHS) as u32, 5));
        out.put(((ends[1] - DISTANCES - 1) as u32, 5));
        out.put((count as u32 - 4, 4));
        let mut at = 0;
        while at < count {
            out.put((block.lengths[HEADER + HEADER_ORDER[at] as usize] as u32, 3));
            at += 1;
        }
        at = 0;
        while let Some(symbol) = block.next_in_header(ends, &mut at) {
            out.put(self.code(symbol));
        }
    }

    const fn assign_codes(&mut self, first: usize, end: usize) {
        assign_codes(self.block.lengths.split_at(end).0.split_at(first).1, self.codes.split_at_mut(first).1);
    }

    /// Writes tokens while there is room. Returns whether it has reached the end of the block.
    pub const fn body(&mut self, out: &mut BitWriter) -> bool {
        while out.has_room() {
            let token = self.held;
            self.held = None;
            match if let Some(token) = token { Some(token) } else { self.tokens.next() } {
                Some(Token::Literals { mut bytes, mut count }) => {
                    while count > 0 {
                        let byte = (bytes >> 56) as usize;
                        out.put((self.codes[byte] as u32, self.block.lengths[byte] as u32));
                        bytes <<= 8;
                        count -= 1;
                    }
                }
                Some(Token::Solid { bits, count }) => self.solid(bits, count, out),
                Some(Token::Matches { len, distance, mut times }) => {
                    let codes =
                        (self.code(DeflateSymbol::of_length(len)), self.code(DeflateSymbol::of_distance(distance)));
                    while times > 0 && out.has_room() {
                        out.put(codes.0);
                        out.put(codes.1);
                        times -= 1;
                    }
                    if times > 0 {
                        self.held = Some(Token::Matches { len, distance, times });
                    }
                }
                None => {
                    out.put(self.code(DeflateSymbol::plain(END_OF_BLOCK)));
                    out.align();
                    return true;
                }
            }
        }
        false
    }

    /// Writes one literal for each of the top `count` bits of `bits`: 0x00 for a 0, and 0xFF for a 1. It writes two
    /// literals at a time, which is quicker.
    #[inline]
    const fn solid(&self, mut bits: u64, mut count: u32, out: &mut BitWriter) {
        const fn join((first, first_len): (u32, u32), (second, second_len): (u32, u32)) -> (u32, u32) {
            (first | second << first_len, first_len + second_len)
        }
        let (zero, one) = (self.code(DeflateSymbol::plain(0)), self.code(DeflateSymbol::plain(0xFF)));
        let pairs = [join(zero, zero), join(zero, one), join(one, zero), join(one, one)];
        while count >= 2 {
            out.put(pairs[(bits >> 62) as usize]);
            bits <<= 2;
            count -= 2;
        }
        if count == 1 {
            out.put(if bits >> 63 == 0 { zero } else { one });
        }
    }

    /// A symbol's Huffman code followed by its extra bits, and the total number of bits.
    #[inline]
    const fn code(&self, symbol: DeflateSymbol) -> (u32, u32) {
        let length = self.block.lengths[symbol.index] as u32;
        (self.codes[symbol.index] as u32 | symbol.extra << length, length + symbol.extra_bits)
    }
}
