//! The stages of the encoder as separate functions, for learning how QR codes work, debugging, or building other tools.
//!
//! These are the functions that the encoder runs, with added checks of their arguments. All are const.
//! [`Encoder::plan`](crate::Encoder::plan) divides the data into segments and picks a [`Layout`], whose
//! methods run the later stages.
//!
//! ```
//! use const_qr::stages::Data;
//! use const_qr::{Encoder, Level, QrBuf, encode};
//!
//! let (mut scratch, mut data, mut message) = ([0; 16], [0; 16], [0; 26]);
//! let plan = Encoder::new(Level::M).plan(Data::Text("HELLO WORLD"), &mut scratch)?;
//! let layout = plan.layout();
//! let data = plan.data_codewords(&mut data)?;
//! let message = layout.interleave(data, &mut message)?;
//! assert_eq!(message[16..], [196, 35, 39, 119, 235, 215, 231, 226, 93, 23]);
//!
//! let placed = layout.place::<63>(message)?;
//! assert_eq!(placed.finish(placed.best_mask())?, encode("HELLO WORLD", Level::M)?);
//! # Ok::<(), const_qr::Error>(())
//! ```

pub use crate::input::data::Data;
pub use crate::input::header::Header;
pub use crate::segments::plan::{Plan, Span, Spans};
pub use crate::standard::layout::Layout;
pub use crate::standard::patterns::Pattern;
pub use crate::symbol::roles::{CodewordBit, Role};
pub use crate::symbol::score::penalty::Penalty;

use crate::codewords::data_codewords;
use crate::codewords::reed_solomon::Divider;
use crate::pipeline;
use crate::symbol::format;
use crate::symbol::mask_choice;
use crate::symbol::masking;
use crate::symbol::roles;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;
use crate::types::grid;
use crate::types::tuning::FAST;
use crate::types::version::{Family, buffer_len};

/// The first `len` items of `buffer`.
const fn take<T>(buffer: &mut [T], len: usize) -> Result<&mut [T], Error> {
    const_try!(Error::check_buffer(len, buffer.len()));
    Ok(buffer.split_at_mut(len).0)
}

const fn check_len(given: &[u8], len: usize, reason: &'static str) -> Result<(), Error> {
    if given.len() == len { Ok(()) } else { Err(Error::Invalid { reason }) }
}

impl Plan<'_> {
    /// Writes the data codewords: the bit stream, which is [`Fit::used_bits`](crate::Fit::used_bits) long,
    /// then the terminator and padding.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`Layout::data_len`].
    #[inline]
    pub const fn data_codewords<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let codewords = const_try!(take(buffer, self.fit.layout.data_len()));
        data_codewords::write::<true>(&self.fit.layout, &self.data, self.choices, codewords);
        Ok(codewords)
    }
}

/// The stages after the data codewords.
impl Layout {
    /// Writes the Reed-Solomon check codewords of one block's data codewords.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`check_len`](Self::check_len).
    pub const fn check_codewords<'b>(&self, block_data: &[u8], buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let codewords = const_try!(take(buffer, self.check_len()));
        Divider::<FAST>::new(codewords.len()).write_remainder(block_data, codewords, 0, 1);
        Ok(codewords)
    }

    /// Writes the message: the data and check codewords of all blocks, in the order of placement. In the
    /// Micro QR versions M1 and M3, the last data codeword has only four bits, and the check codewords follow
    /// it with no gap.
    ///
    /// # Errors
    ///
    /// If `data` does not have exactly [`data_len`](Self::data_len) bytes, or `buffer` is shorter than
    /// [`message_len`](Self::message_len).
    pub const fn interleave<'b>(&self, data: &[u8], buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        const_try!(check_len(data, self.data_len(), "the data must have exactly `data_len()` codewords"));
        let message = const_try!(take(buffer, self.message_len()));
        pipeline::build_message::<FAST>(self, true, data, message);
        Ok(message)
    }

    /// The function patterns alone, in a buffer of `N` bytes.
    ///
    /// # Errors
    ///
    /// If the buffer is too small for the version.
    pub const fn function_patterns<const N: usize>(&self) -> Result<Unmasked<N>, Error> {
        self.assemble(&[])
    }

    /// The function patterns with `message` placed among them, in a buffer of `N` bytes.
    ///
    /// # Errors
    ///
    /// If `message` does not have exactly [`message_len`](Self::message_len) bytes, or the buffer is
    /// too small for the version.
    pub const fn place<const N: usize>(&self, message: &[u8]) -> Result<Unmasked<N>, Error> {
        const_try!(check_len(message, self.message_len(), "the message must have exactly `message_len()` codewords"));
        self.assemble(message)
    }

    const fn assemble<const N: usize>(&self, message: &[u8]) -> Result<Unmasked<N>, Error> {
        let mut symbol = Unmasked { layout: *self, modules: [0; N], reserved: [0; N] };
        let modules = const_try!(take(&mut symbol.modules, self.size.buffer_len()));
        pipeline::place::<FAST>(self, message, modules);
        pipeline::draw_patterns(self, modules, &mut symbol.reserved);
        Ok(symbol)
    }

    /// The format information for `mask`, as drawn beside the top left finder pattern: 15 bits, or 18 in rMQR.
    ///
    /// # Errors
    ///
    /// If there is no such mask.
    pub const fn format_bits(&self, mask: u8) -> Result<u32, Error> {
        const_try!(self.check_mask(mask));
        Ok(format::word(self, mask))
    }

    /// The 18 bits of version information, which only QR Codes of version 7 and up have.
    pub const fn version_bits(&self) -> Option<u32> {
        format::version_word(self)
    }

    /// Writes the role of each module. The role of (`x`, `y`) is at index `y * width + x`.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than `width * height`.
    #[inline]
    pub const fn roles<'b>(&self, buffer: &'b mut [Role]) -> Result<&'b [Role], Error> {
        let map = const_try!(take(buffer, self.size.width as usize * self.size.height as usize));
        roles::map(self, map);
        Ok(map)
    }

    const fn check_mask(&self, mask: u8) -> Result<(), Error> {
        if mask < self.masks() { Ok(()) } else { Err(Error::Mask { mask, family: self.family.family }) }
    }
}

/// A symbol whose mask and format information have not been applied yet, in a buffer of `N` bytes.
#[derive(Clone, Debug)]
pub struct Unmasked<const N: usize = { buffer_len(40) }> {
    layout: Layout,
    pub(crate) modules: [u8; N],
    pub(crate) reserved: [u8; N],
}

impl<const N: usize> Unmasked<N> {
    /// Whether the module in column `x` of row `y` is dark. Anything outside the symbol is light.
    pub const fn get(&self, x: usize, y: usize) -> bool {
        let size = self.layout.size;
        x < size.width as usize && y < size.height as usize && grid::get(&self.modules, size.stride(), x, y)
    }

    /// The penalties of `mask`. `None` if there is no such mask, and in Micro QR and rMQR, which
    /// have other rules.
    pub const fn penalty(&self, mask: u8) -> Option<Penalty> {
        if !matches!(self.layout.family.family, Family::Standard) || mask >= self.layout.masks() {
            return None;
        }
        let mut modules = self.modules;
        Some(mask_choice::penalty::<FAST>(&self.layout, mask, &mut modules, &self.reserved))
    }

    /// The mask that the encoder would choose.
    pub const fn best_mask(&self) -> u8 {
        let mut modules = self.modules;
        mask_choice::apply::<FAST>(&self.layout, true, None, &mut modules, &self.reserved)
    }

    /// Applies `mask` and draws the format information.
    ///
    /// # Errors
    ///
    /// If there is no such mask.
    pub const fn finish(&self, mask: u8) -> Result<QrBuf<N>, Error> {
        const_try!(self.layout.check_mask(mask));
        let mut modules = self.modules;
        masking::toggle::<FAST>(&self.layout, mask, &mut modules, &self.reserved);
        Ok(QrBuf::from_parts(self.layout.metadata(mask), modules))
    }
}
