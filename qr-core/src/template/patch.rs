//! Run time: flips the modules of the variable codewords, and of the check codewords that follow from them.
//!
//! The tables are right by construction. They are still read with `get` and iterators, so that no panic is linked.

/// The offsets of a codeword's eight modules from its first one, from bit 7 down to bit 0.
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
    /// How far its block's next variable codeword is, or else the end of the block's data: 1 if that follows at once.
    /// It is 0 in a check codeword.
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
    /// For each Reed-Solomon block that has any: its variable codewords, and then its check codewords.
    pub codewords: &'a [Codeword],
    pub shapes: &'a [Shape],
    /// The generator polynomial without its leading 1, packed like a `Remainder`.
    pub generator: &'a [u32],
}

impl Patch<'_> {
    /// Changes the symbol in `modules`, whose variable codewords are all zero, into the one where they are `variable`.
    /// `remainder` must be zero.
    #[inline(never)]
    pub(super) fn apply(&self, variable: &[u8], remainder: &mut Remainder, modules: &mut [u8]) {
        let mut variable = variable.iter().copied();
        for codeword in self.codewords {
            // After a block's data, the remainder holds its check codewords. Dividing on through them shifts them out
            // one by one, and leaves zero for the next block.
            let mut value = if codeword.is_check() { remainder.first() } else { variable.next().unwrap_or(0) };
            self.flip(modules, codeword, value);

            // The baked symbol has accounted for the fixed codewords, so they count as zeros. Those at the start of a
            // block need no step, because leading zeros do not change a remainder.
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

/// The remainder of a long division by the generator polynomial in GF(256), which gives the check codewords (7.5.2).
///
/// A word holds four coefficients. That of the highest power is the low byte of the first word. The encoder's
/// `Divider` computes its generator and takes whole blocks. This one uses a baked generator, and takes one codeword
/// at a time.
#[derive(Default)]
pub(super) struct Remainder([u32; 8]);

impl Remainder {
    fn first(&self) -> u8 {
        self.0[0] as u8
    }

    /// Takes in one codeword: subtracts the multiple of the generator that cancels it, and shifts by one coefficient.
    fn divide(&mut self, codeword: u8, generator: &[u32]) {
        let factor = self.first() ^ codeword;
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
