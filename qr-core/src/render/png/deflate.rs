//! The bits of a deflate block, a piece at a time (RFC 1951, 3.2.3 and 3.2.7).

use super::alphabets::{DISTANCES, END, HEADER, HEADER_ORDER, LENGTHS, SYMBOLS, Symbol};
use super::bits::Bits;
use super::block::Block;
use super::huffman::assign_codes;
use super::lines::Lines;
use super::tokens::{Token, Tokens};

#[derive(Clone)]
pub(super) struct Deflate<'a> {
    block: Block,
    codes: [u16; SYMBOLS],
    tokens: Tokens<'a>,
    /// Copies for which the last piece had no room.
    held: Option<Token>,
}

impl<'a> Deflate<'a> {
    pub const fn new(block: Block, lines: Lines<'a>) -> Self {
        Self { block, codes: [0; SYMBOLS], tokens: Tokens::new(lines), held: None }
    }

    pub const fn header(&mut self, out: &mut Bits) {
        self.assign_codes(0, DISTANCES);
        self.assign_codes(DISTANCES, HEADER);
        self.assign_codes(HEADER, SYMBOLS);
        let block = &self.block;
        // The low bit marks the last block.
        out.put((if block.is_fixed { 0b011 } else { 0b101 }, 3));
        if block.is_fixed {
            return;
        }
        let (ends, count) = (block.ends(), block.header_lengths());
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

    /// Writes tokens while there is room, and says whether the block has ended.
    pub const fn body(&mut self, out: &mut Bits) -> bool {
        while out.has_room() {
            match if self.held.is_some() { self.held.take() } else { self.tokens.next() } {
                Some(Token::Literals { mut bytes, mut count }) => {
                    while count > 0 {
                        let byte = (bytes >> 56) as usize;
                        out.put((self.codes[byte] as u32, self.block.lengths[byte] as u32));
                        bytes <<= 8;
                        count -= 1;
                    }
                }
                Some(Token::Solid { mut bits, mut count }) => {
                    while count > 0 {
                        let byte = (bits as i64 >> 63) as u8 as usize;
                        out.put((self.codes[byte] as u32, self.block.lengths[byte] as u32));
                        bits <<= 1;
                        count -= 1;
                    }
                }
                Some(Token::Copies { len, distance, mut times }) => {
                    let codes = (self.code(Symbol::of_length(len)), self.code(Symbol::of_distance(distance)));
                    while times > 0 && out.has_room() {
                        out.put(codes.0);
                        out.put(codes.1);
                        times -= 1;
                    }
                    if times > 0 {
                        self.held = Some(Token::Copies { len, distance, times });
                    }
                }
                None => {
                    out.put(self.code(Symbol::plain(END)));
                    out.align();
                    return true;
                }
            }
        }
        false
    }

    /// The bits of a symbol, and their number.
    #[inline]
    const fn code(&self, symbol: Symbol) -> (u32, u32) {
        let length = self.block.lengths[symbol.index] as u32;
        (self.codes[symbol.index] as u32 | symbol.extra << length, length + symbol.extra_bits)
    }
}
