//! What each module is for: the function patterns, placement and interleaving, read backward.

use super::placement::pairs::ColumnPair;
use crate::codewords::interleave;
use crate::standard::areas::Areas;
use crate::standard::layout::Layout;
use crate::standard::patterns::Pattern;

/// What one module holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// Part of a function pattern, which no mask touches.
    Function(Pattern),
    /// A bit of a data codeword.
    Data(CodewordBit),
    /// A bit of a check codeword.
    Check(CodewordBit),
    /// Left over after the last codeword: light, then masked.
    Remainder,
}

/// One bit of the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodewordBit {
    /// The Reed-Solomon block, from 0.
    pub block: u8,
    /// The codeword among the block's data codewords, or among its check codewords, from 0.
    pub codeword: u8,
    /// The bit of value `1 << bit`. Bit 7 is placed first.
    pub bit: u8,
}

/// Fills `roles`, which has one entry a module, row by row.
pub(crate) const fn map(layout: &Layout, roles: &mut [Role]) {
    let (width, height) = (layout.size.width as usize, layout.size.height as usize);
    let mut index = 0;
    while index < width * height {
        roles[index] = Role::Remainder;
        index += 1;
    }

    let mut patches = layout.family.patches;
    while let [patch, later @ ..] = patches {
        let mut areas = Areas::new(patch, layout.size);
        while let Some(area) = areas.next() {
            let (columns, mut index) = (area.right - area.left, 0);
            while index < columns * (area.bottom - area.top) {
                roles[(area.top + index / columns) * width + area.left + index % columns] =
                    Role::Function(patch.pattern);
                index += 1;
            }
        }
        patches = later;
    }

    let (data_bits, data_len) = (layout.data_bits(), layout.data_len());
    let mut placed = 0;
    let mut pairs = Some(ColumnPair::first(layout));
    while let Some(pair) = pairs {
        let mut step = 0;
        while step < 2 * height && placed < layout.size.message_bits as usize {
            let y = if pair.upward { height - 1 - step / 2 } else { step / 2 };
            let role = &mut roles[y * width + pair.right - step % 2];
            if let Role::Remainder = role {
                // Counting from the first check bit steps over the gap after a half codeword.
                let at = if placed < data_bits { placed } else { 8 * data_len + placed - data_bits };
                let (block, codeword) = interleave::source(layout, at / 8);
                let bit = CodewordBit { block: block as u8, codeword: codeword as u8, bit: 7 - (at % 8) as u8 };
                *role = if placed < data_bits { Role::Data(bit) } else { Role::Check(bit) };
                placed += 1;
            }
            step += 1;
        }
        pairs = pair.next(layout);
    }
}
