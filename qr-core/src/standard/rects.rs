//! Where the patches of the function patterns lie in one size of symbol.

use super::patterns::{Anchor, MIN_VERSION_WITH_INFO, Pattern, PatternSpec, resolve};
use super::spec::SymbolSize;

/// No alignment centre comes before this, but for QR Code's 6, which has patches of its own.
const FIRST_CENTRE: isize = 18;

/// The places of an anchor that are left: `next`, and every `centre_step` before it, down to `last`.
#[derive(Clone, Copy)]
struct Positions {
    next: isize,
    last: isize,
}

impl Anchor {
    #[inline(always)]
    const fn positions(self, side: u8, size: &SymbolSize) -> Positions {
        let (next, before) = match self {
            Anchor::At(place) => {
                let place = resolve(place, side as usize) as isize;
                return Positions { next: place, last: place };
            }
            Anchor::Centres(before) => (size.last_centre as isize, before as isize),
            Anchor::InnerCentres(before) => (size.last_centre as isize - size.centre_step as isize, before as isize),
        };
        Positions { next: next - before, last: FIRST_CENTRE - before }
    }
}

/// One copy of a patch in one symbol.
pub(crate) struct Rect {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

/// Every copy of a patch in one symbol.
pub(crate) struct Rects<'a> {
    size: &'a SymbolSize,
    extent: (i8, i8),
    first_column: isize,
    columns: Positions,
    rows: Positions,
}

impl<'a> Rects<'a> {
    #[inline(always)]
    pub const fn new(pattern: &PatternSpec, size: &'a SymbolSize) -> Self {
        let (columns, mut rows) =
            (pattern.origin.0.positions(size.width, size), pattern.origin.1.positions(size.height, size));
        let is_unlabelled = matches!(pattern.kind, Pattern::Version) && size.number < MIN_VERSION_WITH_INFO;
        if is_unlabelled || columns.next < columns.last {
            rows.last = isize::MAX;
        }
        Self { size, extent: pattern.extent, first_column: columns.next, columns, rows }
    }

    #[inline(always)]
    pub const fn next(&mut self) -> Option<Rect> {
        if self.rows.next < self.rows.last {
            return None;
        }
        let (left, top, size) = (self.columns.next as usize, self.rows.next as usize, self.size);
        self.columns.next -= size.centre_step as isize;
        if self.columns.next < self.columns.last {
            self.columns.next = self.first_column;
            self.rows.next -= size.centre_step as isize;
        }
        let (right, bottom) =
            (end(left, self.extent.0, size.width as usize), end(top, self.extent.1, size.height as usize));
        Some(Rect { left, top, right, bottom })
    }
}

const fn end(start: usize, extent: i8, side: usize) -> usize {
    if extent <= 0 {
        side - (-extent) as usize
    } else if start + extent as usize > side {
        // The lowest rMQR symbols have no room for a separator under the finder pattern.
        side
    } else {
        start + extent as usize
    }
}
