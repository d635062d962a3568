//! Placement for the compact encoder, one module at a time.

use super::column_pair::ColumnPair;
use crate::standard::layout::Layout;
use crate::types::bounds::PANICS;

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (height, stride) = (layout.size.height as usize, layout.size.stride());
    let (message_len, modules_len) = (message.len(), modules.len());
    let mut placed = 0;
    let mut pairs = Some(ColumnPair::first(layout));
    while let Some(pair) = pairs {
        let mut step = 0;
        while step < 2 * height && placed >> 3 < message_len {
            let (x, y) = (pair.right - (step & 1), if pair.upward { height - 1 - (step >> 1) } else { step >> 1 });
            let at = y * stride + (x >> 3);
            if (PANICS || at < modules_len) && modules[at] << (x & 7) < 0x80 {
                modules[at] |= (message[placed >> 3] << (placed & 7) & 0x80) >> (x & 7);
                placed += 1;
            }
            step += 1;
        }
        pairs = pair.next(layout);
    }
}
