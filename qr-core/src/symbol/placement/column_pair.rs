//! The order in which placement visits the columns.

use crate::standard::layout::Layout;

/// Two neighbouring columns. In each row, the right module comes first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColumnPair {
    pub right: usize,
    pub upward: bool,
}

impl ColumnPair {
    pub const fn first(layout: &Layout) -> Self {
        Self { right: (layout.size.width - 1 - layout.family.placement_inset) as usize, upward: true }
    }

    pub const fn next(self, layout: &Layout) -> Option<Self> {
        if self.right <= 2 {
            return None;
        }
        let skipped = self.right - 2 == layout.family.timing_line as usize;
        Some(Self { right: self.right - 2 - skipped as usize, upward: !self.upward })
    }
}
