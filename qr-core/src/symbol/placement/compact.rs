//! Placement for the compact encoder, one module at a time.

use super::zigzag::Zigzag;
use crate::standard::layout::Layout;
use crate::types::bounds::PANICS;

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (stride, message_len, modules_len) = (layout.size.stride(), message.len(), modules.len());
    let (mut zigzag, mut placed) = (Zigzag::new(layout), 0);
    while placed / 8 < message_len
        && let Some((x, y)) = zigzag.next()
    {
        let (at, module) = (y * stride + x / 8, 0x80 >> (x % 8));
        if (PANICS || at < modules_len) && modules[at] & module == 0 {
            modules[at] |= module * (message[placed / 8] >> (7 - placed % 8) & 1);
            placed += 1;
        }
    }
}
