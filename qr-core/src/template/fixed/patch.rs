//! Run time: writes the fields into the symbol, by flipping modules. The modules that change are those of the
//! *variable* codewords, which hold the bits of the fields, and those of the check codewords that are computed from
//! them. Clause numbers refer to ISO/IEC 18004.
//!
//! The tables are generated at compile time, so their indices are always in range. They are still read with `get` and
//! iterators, because plain indexing would add panic code to the binary.

use crate::template::remainder::Remainder;

/// Where a codeword's eight modules are, as offsets from the module of bit 7. They are listed from bit 7 down to bit 0.
///
/// Most codewords fill an upward or a downward block of 2 by 4 modules (7.7.3), so they share a few shapes.
pub(super) type Shape = [i16; 8];

/// A codeword that depends on the fields: a variable data codeword, or a check codeword of its block.
#[derive(Clone, Copy, Debug)]
pub struct Codeword {
    /// The module of bit 7, as the index of a bit in the packed symbol.
    pub first_module: u16,
    /// An index into [`Patch::shapes`].
    pub shape: u8,
    /// The distance, in codewords, to the next variable codeword of the same Reed-Solomon block. After the block's last
    /// variable codeword, it is the distance to the end of the block's data. It is 1 if no fixed codeword lies in
    /// between. It is 0 in a check codeword.
    pub distance: u8,
}

impl Codeword {
    fn is_check(&self) -> bool {
        self.distance == 0
    }
}

/// The tables that say which modules depend on the fields.
#[derive(Debug)]
pub struct Patch<'a> {
    /// The codewords that can change, block by block: first a Reed-Solomon block's variable codewords, and then its
    /// check codewords. A block that has no variable codewords is left out.
    pub codewords: &'a [Codeword],
    pub shapes: &'a [Shape],
    /// The generator polynomial without its leading 1, packed like a `Remainder`.
    pub generator: &'a [u32],
}

impl Patch<'_> {
    /// Writes the codewords in `variable` into the symbol in `modules`, and updates its check codewords. In the symbol
    /// that is passed in, every variable codeword must be zero. `remainder` must be zero.
    #[inline(never)]
    pub(super) fn apply(&self, variable: &[u8], remainder: &mut Remainder, modules: &mut [u8]) {
        let mut variable = variable.iter().copied();
        for codeword in self.codewords {
            let mut value = if codeword.is_check() { remainder.first() } else { variable.next().unwrap_or(0) };
            self.flip(modules, codeword, value);

            // The check codewords of the compile-time symbol already include the fixed codewords, so here each fixed
            // codeword counts as a zero. Fixed codewords at the start of a block are skipped, because leading zeros do
            // not change a remainder.
            for _ in 0..codeword.distance.max(1) {
                remainder.divide(value, self.generator);
                value = 0;
            }
        }
    }

    /// Flips the module of each 1 bit of `value`.
    fn flip(&self, modules: &mut [u8], codeword: &Codeword, mut value: u8) {
        let Some(shape) = self.shapes.get(usize::from(codeword.shape)) else { return };
        for &offset in shape {
            let module = usize::from(codeword.first_module.wrapping_add_signed(offset));
            if let Some(byte) = modules.get_mut(module / 8) {
                *byte ^= (value & 0x80) >> (module % 8);
            }
            value <<= 1;
        }
    }
}
