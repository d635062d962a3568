//! Placement (7.7.3): the message goes up and down columns two modules wide, from the right.

use crate::layout::Layout;

/// Two neighbouring columns. In each row, the right module comes first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColumnPair {
    pub right: usize,
    pub upward: bool,
}

impl ColumnPair {
    pub const fn first(layout: &Layout) -> Option<Self> {
        Some(Self {
            right: (layout.size.width - 1 - layout.family.placement_inset) as usize,
            upward: true,
        })
    }

    pub const fn next(self, layout: &Layout) -> Option<Self> {
        if self.right <= 2 {
            return None;
        }
        let skipped = self.right - 2 == layout.family.skipped_column as usize;
        Some(Self { right: self.right - 2 - skipped as usize, upward: !self.upward })
    }
}

/// Writes `message` into the clear bits of `modules`, whose set bits are the function modules.
/// Modules left over after the message stay light.
pub(crate) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (height, stride) = (layout.size.height as usize, layout.size.stride());
    let message_len = message.len();
    // The bits that come next, from the top of `waiting` down.
    let (mut waiting, mut waiting_bits, mut next_byte) = (0u32, 0, 0);
    let mut pairs = ColumnPair::first(layout);
    while let Some(pair) = pairs {
        let (right_byte, right_bit) = (pair.right / 8, 0x80 >> (pair.right % 8));
        let (left_byte, left_bit) = ((pair.right - 1) / 8, 0x80 >> ((pair.right - 1) % 8));
        let mut step = 0;
        while step < height {
            if waiting_bits < 2 {
                let byte = if next_byte < message_len { message[next_byte] } else { 0 };
                waiting |= (byte as u32) << (24 - waiting_bits);
                waiting_bits += 8;
                next_byte += 1;
            }
            let row = stride * if pair.upward { height - 1 - step } else { step };
            if modules[row + right_byte] & right_bit == 0 {
                modules[row + right_byte] |= right_bit & (waiting as i32 >> 31) as u8;
                waiting <<= 1;
                waiting_bits -= 1;
            }
            if modules[row + left_byte] & left_bit == 0 {
                modules[row + left_byte] |= left_bit & (waiting as i32 >> 31) as u8;
                waiting <<= 1;
                waiting_bits -= 1;
            }
            step += 1;
        }
        pairs = pair.next(layout);
    }
}
