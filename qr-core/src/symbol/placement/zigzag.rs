//! The order in which placement visits the modules.

use crate::standard::layout::Layout;

/// The column in which placement starts.
pub(crate) const fn first_column(layout: &Layout) -> usize {
    (layout.size.width - 1 - layout.family.placement_inset) as usize
}

/// Walks up and down the symbol in pairs of columns, from right to left. In each row, the right module of the pair
/// comes first. The walk also crosses the function patterns, whose modules the caller must skip.
pub(crate) struct Zigzag {
    height: usize,
    timing_column: usize,
    /// The right column of the current pair.
    right: usize,
    is_upward: bool,
    /// How many modules of the current pair have been visited.
    step: usize,
}

impl Zigzag {
    #[inline(always)]
    pub const fn new(layout: &Layout) -> Self {
        Self::from_column(first_column(layout), layout.size.height as usize, layout.family.timing_line as usize)
    }

    /// The same walk, for a template, which keeps no `Layout` at run time.
    #[inline(always)]
    pub const fn from_column(first_column: usize, height: usize, timing_column: usize) -> Self {
        Self { height, timing_column, right: first_column, is_upward: true, step: 0 }
    }

    /// The column and the row of the next module.
    #[inline(always)]
    pub const fn next(&mut self) -> Option<(usize, usize)> {
        if self.step == 2 * self.height {
            if self.right <= 2 {
                return None;
            }
            self.right -= if self.right - 2 == self.timing_column { 3 } else { 2 };
            (self.is_upward, self.step) = (!self.is_upward, 0);
        }
        let (x, rows) = (self.right - self.step % 2, self.step / 2);
        self.step += 1;
        Some((x, if self.is_upward { self.height - 1 - rows } else { rows }))
    }
}
