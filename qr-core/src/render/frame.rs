//! Draws the rows of a [`Bitmap`](super::Bitmap) whose options have been checked.

use super::output::saturate;
use super::packing::Packing;
use crate::types::bounds::divide;
use crate::types::grid;
use crate::types::runs::Runs;
use crate::types::view::QrView;

/// A bitmap with a symbol in it. All lengths are in pixels.
pub(super) struct Frame<'a> {
    pub qr: QrView<'a>,
    pub packing: Packing,
    pub invert: bool,
    pub width: u32,
    pub height: u32,
    /// The symbol's top left pixel. The quiet zone is not part of the symbol.
    pub left: u32,
    pub top: u32,
    pub scale: u32,
}

impl<'a> Frame<'a> {
    /// The number of bytes in a row or page.
    pub const fn stride(&self) -> usize {
        saturate(self.packing.stride(self.width) as u64)
    }

    /// The number of rows or pages.
    pub const fn rows(&self) -> usize {
        saturate(self.packing.rows(self.height) as u64)
    }

    /// Whether row `y` of pixels crosses the same modules as the row above it.
    pub const fn repeats_row_above(&self, y: u32) -> bool {
        y > self.top && !(y - self.top).is_multiple_of(self.scale)
    }

    /// The runs of adjacent dark modules in the row of pixels that is `below_top` rows below the top of the symbol.
    pub const fn runs_at(&self, below_top: u32) -> Runs<'a> {
        self.qr.runs_in_row(saturate(divide(below_top, self.scale) as u64))
    }

    /// Draws one row or page. It makes all pixels light, and then flips those of each dark run.
    pub const fn draw(&self, row: u32, target: &mut [u8]) {
        let Frame { width, height, left, top, scale, .. } = *self;
        // The first row of pixels in `target`, and how many rows it holds.
        let (first, depth) = match self.packing {
            Packing::Pages if height - 8 * row < 8 => (8 * row, height - 8 * row),
            Packing::Pages => (8 * row, 8),
            _ => (row, 1),
        };
        grid::fill(target, 0);
        if self.invert {
            self.packing.flip(target, 0, width, 0xFF >> (8 - depth));
        }
        let mut offset = top.saturating_sub(first);
        while offset < depth {
            // Rows of pixels that lie in the same row of modules are identical, so they are drawn together. `page_rows`
            // has a bit set for each of them.
            let below_top = first + offset - top;
            let together = scale * (divide(below_top, scale) + 1) - below_top;
            let page_rows = if together < 8 { !(0xFF << together) } else { 0xFF } << offset;
            let mut runs = self.runs_at(below_top);
            while let Some(run) = runs.next_run() {
                let start = left + run.x as u32 * scale;
                self.packing.flip(target, start, start + run.len as u32 * scale, page_rows);
            }
            offset += together;
        }
    }
}
