//! Run time: flips the modules of the variable codewords, and of the check codewords that follow from them.
//!
//! The tables are right by construction. They are still read with `get` and iterators, so that no panic is linked.

/// The offsets of a codeword's eight modules from its first one, from bit 7 down to bit 0.
///
/// Most codewords fill an upward or a downward block of 2 by 4 modules (7.7.3), so they share a few shapes.
pub(super) type Shape = [i16; 8];

/// The modules of one codeword.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// The module of bit 7, as the index of a bit in the packed symbol.
    pub first_module: u16,
    /// An index into [`Patch::shapes`].
    pub shape: u16,
}

/// A data codeword that holds some bits of a field.
#[derive(Clone, Copy, Debug)]
pub struct VariableCodeword {
    pub placement: Placement,
    /// The number of fixed codewords after it, up to the next variable one or to the end of its block.
    pub fixed_after: u8,
    /// Whether it is the last variable codeword of its Reed-Solomon block.
    pub ends_block: bool,
}

/// The tables that say which modules depend on the fields.
#[derive(Debug)]
pub struct Patch<'a> {
    /// In the order of the bit stream.
    pub variable: &'a [VariableCodeword],
    /// The check codewords of each block that has a variable codeword, one block after another.
    pub checks: &'a [Placement],
    pub shapes: &'a [Shape],
    /// The generator polynomial without its leading 1, packed like a [`Remainder`].
    pub generator: &'a [u32],
    /// The number of check codewords in a block.
    pub check_len: u8,
}

impl Patch<'_> {
    /// Changes the symbol in `modules`, whose variable codewords are all zero, into the one with `codewords`.
    pub(super) fn apply(&self, codewords: &[u8], modules: &mut [u8]) {
        let mut checks = self.checks.iter();
        let mut remainder = Remainder::default();
        for (variable, &codeword) in self.variable.iter().zip(codewords) {
            self.flip(modules, variable.placement, codeword);

            // The baked symbol has accounted for the fixed codewords, so they count as zeros. Those before the first
            // variable codeword of a block are skipped, as leading zeros do not change a remainder.
            remainder.divide(codeword, self.generator);
            for _ in 0..variable.fixed_after {
                remainder.divide(0, self.generator);
            }

            if variable.ends_block {
                for &placement in checks.by_ref().take(self.check_len.into()) {
                    self.flip(modules, placement, remainder.pop(self.generator));
                }
            }
        }
    }

    /// Flips the module of each 1 bit of `codeword`.
    #[inline(never)]
    fn flip(&self, modules: &mut [u8], placement: Placement, mut codeword: u8) {
        let Some(shape) = self.shapes.get(usize::from(placement.shape)) else { return };
        for &offset in shape {
            let module = usize::from(placement.first_module.wrapping_add_signed(offset));
            if let Some(byte) = modules.get_mut(module / 8) {
                *byte ^= (codeword & 0x80) >> (module % 8);
            }
            codeword <<= 1;
        }
    }
}

/// The remainder of a long division by the generator polynomial in GF(256), which gives the check codewords (7.5.2).
///
/// A word holds four coefficients. That of the highest power is the low byte of the first word. Working on four at a
/// time is fast enough without the encoder's 511 bytes of logarithm tables.
#[derive(Default)]
struct Remainder([u32; 8]);

impl Remainder {
    /// One step of the division, which takes in the next data codeword.
    fn divide(&mut self, codeword: u8, generator: &[u32]) {
        self.shift_and_add(self.0[0] as u8 ^ codeword, generator);
    }

    /// Takes out the next check codeword. After the last one the remainder is zero, ready for the next block.
    fn pop(&mut self, generator: &[u32]) -> u8 {
        let first = self.0[0] as u8;
        self.shift_and_add(0, generator);
        first
    }

    /// Drops the first coefficient, moves the others up, and adds `factor` times the generator.
    #[inline(never)]
    fn shift_and_add(&mut self, factor: u8, generator: &[u32]) {
        let mut next_word = 0;
        for (word, &coefficients) in self.0.iter_mut().zip(generator).rev() {
            let shifted = *word >> 8 | next_word << 24;
            next_word = *word;
            *word = shifted ^ multiply(coefficients, factor);
        }
    }
}

/// Multiplies each of the four bytes of `word` by `factor` in GF(256), by doubling and adding.
fn multiply(mut word: u32, mut factor: u8) -> u32 {
    const TOP_BITS: u32 = 0x8080_8080;
    let mut product = 0;
    while factor != 0 {
        if factor & 1 != 0 {
            product ^= word;
        }
        // Doubling shifts each byte left. A bit that falls out is x^8, which equals x^4 + x^3 + x^2 + 1.
        let overflows = (word & TOP_BITS) >> 7;
        word = (word & !TOP_BITS) << 1 ^ overflows.wrapping_mul(0b1_1101);
        factor >>= 1;
    }
    product
}
