//! Templates whose fields all have a fixed width.
//!
//! Reed-Solomon is linear: the check codewords of `a ^ b` are the check codewords of `a`, XORed with those of `b`. So
//! the data can be split into a fixed part and a run-time part, and each part can be encoded on its own:
//!
//! ```text
//! the data      | header | https://example.com/?id= | a1b2c3d4 | padding |   check codewords
//!
//! compile time  | header | https://example.com/?id= |    0     | padding |   their check codewords
//! run time      |   0    |            0             | a1b2c3d4 |    0    |   their check codewords
//! ```
//!
//! The encoder turns the compile-time row of this diagram into a finished symbol. At run time, each 1 bit of the other
//! row flips one module of that symbol. The data codewords that hold any bit of a field are called *variable*.
//!
//! | File | Runs at | Job |
//! |---|---|---|
//! | `draft.rs` | compile time | Lets the encoder lay out the text, and finds the bits of each field |
//! | `tables.rs` | compile time | Finds the modules of the variable codewords and of their check codewords |
//! | `slots.rs` | run time | Writes the values of the fields into the variable codewords |
//! | `patch.rs` | run time | Computes their check codewords, and flips the modules |

mod draft;
mod patch;
mod slots;
mod tables;

pub use draft::Draft;
pub use patch::{Codeword, Patch};
pub use slots::{Slot, SlotWriter};
pub use tables::Tables;

use super::field::Written;
use super::remainder::Remainder;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;

/// All that one `qr_format!` needs at run time: a symbol of `N` bytes that has `VARIABLE` variable codewords.
#[derive(Debug)]
pub struct Template<'a, const N: usize, const VARIABLE: usize> {
    /// The symbol in which every variable codeword is zero.
    pub symbol: QrBuf<N>,
    /// The variable codewords before the fields are added. A codeword can hold both fixed text and part of a field, so
    /// these already have the bits of the fixed text.
    pub variable: [u8; VARIABLE],
    /// One slot for each character of each field, in the order of the text.
    pub slots: &'a [Slot],
    pub patch: Patch<'a>,
}

impl<const N: usize, const VARIABLE: usize> Template<'_, N, VARIABLE> {
    /// Returns the symbol for the values that `write` gives to the fields.
    #[inline(always)]
    pub fn fill(&self, write: impl FnOnce(&mut SlotWriter<'_>) -> Written) -> Result<QrBuf<N>, Error> {
        let mut code = self.symbol.clone();
        // The temporary buffers are one tuple, in a block that has no early return. That lets the compiler reuse their
        // stack space for the result, which saves a tenth of the RAM that this function needs.
        let written = {
            let (variable, remainder) = &mut (self.variable, Remainder::default());
            let written = write(&mut SlotWriter { slots: self.slots, codewords: variable });
            self.patch.apply(variable, remainder, &mut code.as_mut().modules);
            written
        };
        written.map_err(|reason| Error::Invalid { reason })?;
        Ok(code)
    }
}
