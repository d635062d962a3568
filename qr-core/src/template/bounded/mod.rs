//! Templates that have a *bounded* field, whose value may have any length up to a bound.
//!
//! The encoder chooses the version, the segments and the mask for the longest values, and bakes the symbol in which
//! every codeword is zero. That leaves the easy steps for run time:
//!
//! ```text
//! fill in                http://10.0.0.7/
//! write       | header | http://10.0.0.7/ | padding |
//! divide      | data codewords                      | check codewords |
//! flip        the module of each 1 bit, going around the function patterns
//! ```
//!
//! A shorter value leaves the segments in their modes, and only makes room for more padding.
//!
//! | File | Runs at | Job |
//! |---|---|---|
//! | `draft.rs` | compile time | Lets the encoder lay out the text, and keeps its segments |
//! | `text.rs` | run time | Writes the values of the fields into the text |
//! | `stream.rs` | run time | Writes the text as data codewords |
//! | `message.rs` | run time | Adds the check codewords, and flips the modules |

mod draft;
mod message;
mod stream;
mod text;

pub use draft::Draft;
pub use message::{Blocks, Path};
pub use stream::{Segment, Stream};
pub use text::{Place, TextWriter};

use super::field::Written;
use crate::types::bounds::split_mut;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;

/// All that one `qr_format!` needs at run time: a symbol of `N` bytes, a text of `TEXT` bytes, and `DATA` data
/// codewords. The text and the message take turns in one buffer, whose length is `SHARED`.
#[derive(Debug)]
pub struct Template<'a, const N: usize, const TEXT: usize, const DATA: usize, const SHARED: usize> {
    /// The symbol in which every codeword is zero.
    pub symbol: &'a QrBuf<N>,
    /// For each character of fixed text, the value that its segment stores. The fields are gaps.
    pub text: &'a [u8; TEXT],
    pub places: &'a [Place],
    pub segments: &'a [Segment],
    pub stream: Stream,
    pub blocks: Blocks,
    /// The generator polynomial without its leading 1, packed like a `Remainder`.
    pub generator: &'a [u32],
    pub path: Path,
    /// A bit for each module, packed like the symbol. It is set where the module holds no codeword.
    pub reserved: &'a [u8],
}

impl<const N: usize, const TEXT: usize, const DATA: usize, const SHARED: usize> Template<'_, N, TEXT, DATA, SHARED> {
    /// Returns the symbol for the values that `write` gives to the fields.
    #[inline(always)]
    pub fn fill(&self, write: impl FnOnce(&mut TextWriter<'_>) -> Written) -> Result<QrBuf<N>, Error> {
        let mut code = self.symbol.clone();
        // The temporary buffers are one tuple, in a block that has no early return. That lets the compiler reuse their
        // stack space for the result.
        let written = {
            let (data, shared) = &mut ([0; DATA], [0; SHARED]);
            if let Some(text) = shared.first_chunk_mut() {
                *text = *self.text;
            }
            let written = write(&mut TextWriter { places: self.places, text: shared });
            // The property tests share one large `DATA`. The exact length lets them find a write past the end.
            let data = split_mut(data, self.blocks.data_len.into()).0;
            self.stream.write(self.segments, shared, data);
            let message = self.blocks.interleave(self.generator, data, shared);
            self.path.flip(self.reserved, message, &mut code.as_mut().modules);
            written
        };
        written.map_err(|reason| Error::Invalid { reason })?;
        Ok(code)
    }
}
