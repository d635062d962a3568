//! Placement a module at a time.

use super::column_pair::ColumnPair;
use crate::standard::layout::Layout;

#[inline(never)]
pub(super) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (height, stride, len) = (layout.size.height as usize, layout.size.stride(), message.len());
    let mut placed = 0;
    let mut pairs = Some(ColumnPair::first(layout));
    while let Some(pair) = pairs {
        let mut step = 0;
        while step < 2 * height && placed / 8 < len {
            let (x, y) = (pair.right - step % 2, if pair.upward { height - 1 - step / 2 } else { step / 2 });
            let byte = &mut modules[y * stride + x / 8];
            if *byte << (x % 8) < 0x80 {
                *byte |= (message[placed / 8] << (placed % 8) & 0x80) >> (x % 8);
                placed += 1;
            }
            step += 1;
        }
        pairs = pair.next(layout);
    }
}
