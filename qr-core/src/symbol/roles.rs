//! Works out what each module holds, by retracing the function patterns, placement and interleaving.

use super::placement::zigzag::Zigzag;
use crate::codewords::interleave;
use crate::standard::layout::Layout;
use crate::standard::patterns::Pattern;
use crate::standard::rects::Rects;

/// What one module holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Role {
    /// Part of a function pattern, which no mask touches.
    Function(Pattern),
    /// A bit of a data codeword.
    Data(CodewordBit),
    /// A bit of a check codeword.
    Check(CodewordBit),
    /// A module left over after the last codeword. It is light before masking.
    Remainder,
}

/// One bit of the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CodewordBit {
    /// The Reed-Solomon block, from 0.
    pub block: u8,
    /// The codeword among the block's data codewords, or among its check codewords, from 0.
    pub codeword: u8,
    /// The bit of the codeword, where 7 is the most significant. Bit 7 is placed first.
    pub bit: u8,
}

/// Fills `roles`, which has an entry for each module, row by row.
#[inline]
pub(crate) const fn map(layout: &Layout, roles: &mut [Role]) {
    let (width, height) = (layout.size.width as usize, layout.size.height as usize);
    let mut index = 0;
    while index < width * height {
        roles[index] = Role::Remainder;
        index += 1;
    }

    let mut patterns = layout.family.patterns;
    while let [pattern, later @ ..] = patterns {
        let mut rects = Rects::new(pattern, &layout.size);
        while let Some(rect) = rects.next() {
            let (columns, mut index) = (rect.right - rect.left, 0);
            while index < columns * (rect.bottom - rect.top) {
                roles[(rect.top + index / columns) * width + rect.left + index % columns] =
                    Role::Function(pattern.kind);
                index += 1;
            }
        }
        patterns = later;
    }

    let (data_bits, data_len) = (layout.data_bits(), layout.data_len());
    let (mut zigzag, mut placed) = (Zigzag::new(layout), 0);
    while placed < layout.size.message_bits as usize
        && let Some((x, y)) = zigzag.next()
    {
        if let role @ Role::Remainder = &mut roles[y * width + x] {
            // In M1 and M3 the last data codeword has only four bits. Count it as a whole byte, so that
            // `at / 8` is also the right index for the check codewords after it.
            let at = if placed < data_bits { placed } else { 8 * data_len + placed - data_bits };
            let (block, codeword) = interleave::block_and_index(layout, at / 8);
            let bit = CodewordBit { block: block as u8, codeword: codeword as u8, bit: 7 - (at % 8) as u8 };
            *role = if placed < data_bits { Role::Data(bit) } else { Role::Check(bit) };
            placed += 1;
        }
    }
}
