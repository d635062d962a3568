//! Placement (7.7.3). The message starts at the bottom right, and zigzags up and down in columns that
//! are two modules wide.

mod compact;
mod fast;
mod message_bits;
pub(crate) mod zigzag;

use crate::standard::layout::Layout;

/// Writes `message` into `modules`. On entry, the modules of the function patterns must be set and all others clear,
/// because that is how placement knows which modules to skip. Modules left over after the message stay light.
pub(crate) const fn place<const FAST: bool>(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    if FAST { fast::place(layout, message, modules) } else { compact::place(layout, message, modules) }
}
