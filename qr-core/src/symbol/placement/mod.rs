//! Placement (7.7.3): the message goes up and down columns two modules wide, from the right.

pub(crate) mod column_pair;
mod compact;
mod fast;
mod message_bits;

use crate::standard::layout::Layout;
use crate::types::tuning::FAST;

/// Writes `message` into the clear bits of `modules`, whose set bits are the function modules.
/// Modules left over after the message stay light.
pub(crate) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    if FAST { fast::place(layout, message, modules) } else { compact::place(layout, message, modules) }
}
