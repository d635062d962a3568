//! `qr_format!`: a symbol that is baked at compile time, except for a few fields that are filled in at run time.
//!
//! Once the version, the level and the mask are fixed, each data or check bit has its own module, and flipping the
//! bit flips the module. Reed-Solomon is linear as well: the check codewords of `a ^ b` are those of `a`, XOR those
//! of `b`. So the data codewords can be split in two, and each half encoded on its own:
//!
//! ```text
//! the data      | header | https://example.com/?id= | a1b2c3d4 | padding |   check codewords
//!
//! compile time  | header | https://example.com/?id= |    0     | padding |   their check codewords
//! run time      |   0    |            0             | a1b2c3d4 |    0    |   their check codewords
//! ```
//!
//! The encoder turns the first half into a finished symbol. At run time, each 1 bit of the second half flips one module
//! of it. The data codewords that hold any bit of a field are called *variable*.
//!
//! | File | Runs at | Job |
//! |---|---|---|
//! | `draft.rs` | compile time | Lets the encoder lay out the text, and finds the bits of each field |
//! | `mask.rs` | compile time | Chooses one mask for all values of the fields |
//! | `tables.rs` | compile time | Finds the modules of the variable codewords and of their check codewords |
//! | `fields.rs` | run time | Writes the values of the fields into the variable codewords |
//! | `patch.rs` | run time | Computes their check codewords, and flips the modules |
//!
//! The compile-time half is all `const fn`. The macro calls it directly, or emits constants that call it.
//! The run-time half cannot panic. Apart from a few inlined wrappers it is not generic, so all the
//! templates of a program share it.

mod draft;
mod fields;
mod list;
mod mask;
mod patch;
mod tables;

pub use draft::{Draft, Format, MAX_CODEWORDS, MAX_TEXT_LEN, Piece};
pub use fields::{Fields, Slot};
pub use mask::{MASK_SAMPLES, choose_mask, score_masks};
pub use patch::{Codeword, Patch};
pub use tables::Tables;

use self::patch::Remainder;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;

/// All that one `qr_format!` needs at run time: a symbol of `N` bytes that has `VARIABLE` variable codewords.
#[derive(Debug)]
pub struct Template<'a, const N: usize, const VARIABLE: usize> {
    /// The symbol in which every variable codeword is zero.
    pub symbol: QrBuf<N>,
    /// The variable codewords before the fields are added. They have the bits of any fixed text that shares them.
    pub variable: [u8; VARIABLE],
    /// One slot for each character of each field, in the order of the text.
    pub slots: &'a [Slot],
    /// Whether the text has kanji, so that readers take its bytes for Shift JIS.
    pub is_shift_jis: bool,
    pub patch: Patch<'a>,
}

impl<const N: usize, const VARIABLE: usize> Template<'_, N, VARIABLE> {
    /// Returns the symbol for the values that `write` gives to the fields.
    #[inline(always)]
    pub fn fill(&self, write: impl FnOnce(&mut Fields<'_>) -> Result<(), Error>) -> Result<QrBuf<N>, Error> {
        let mut code = self.symbol.clone();
        // The scratch memory is one value, in a block with one exit. That lets the compiler reuse its place on the
        // stack for the result, and saves a tenth of the RAM.
        let written = {
            let (variable, remainder) = &mut (self.variable, Remainder::default());
            let written = write(&mut Fields::new(self.slots, variable, self.is_shift_jis));
            self.patch.apply(variable, remainder, &mut code.as_mut().modules);
            written
        };
        written?;
        Ok(code)
    }
}
