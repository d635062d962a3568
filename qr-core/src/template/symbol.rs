//! Compile time: has the encoder turn data codewords into the symbol that a template bakes.

use super::list::List;
use super::outline::{MAX_CODEWORDS, MAX_DATA_LEN};
use crate::stages::Unmasked;
use crate::standard::layout::Layout;
use crate::symbol::function_patterns;
use crate::types::buffer::QrBuf;
use crate::types::version::buffer_len;

/// The finished symbol.
#[inline]
pub(super) const fn masked(layout: &Layout, data: &[u8; MAX_DATA_LEN], mask: u8) -> QrBuf {
    let Ok(symbol) = unmasked(layout, data).finish(mask) else { panic!("the layout has this mask") };
    symbol
}

/// Runs the encoder's steps from the data codewords up to masking.
#[inline]
pub(super) const fn unmasked(layout: &Layout, data: &[u8; MAX_DATA_LEN]) -> Unmasked {
    if let Ok(message) = layout.interleave(data.split_at(layout.data_len()).0, &mut [0; MAX_CODEWORDS])
        && let Ok(unmasked) = layout.place(message)
    {
        return unmasked;
    }
    panic!("the buffers hold any version")
}

/// A bit for each module, packed like the symbol. It is set for the function patterns, such as the finder patterns,
/// which hold no codewords.
#[inline]
pub(super) const fn reserved_modules(layout: &Layout) -> List<u8, { buffer_len(40) }> {
    let mut reserved = List::filled(0, layout.size.buffer_len());
    function_patterns::draw(layout, reserved.as_mut_slice(), None);
    reserved
}
