//! Finds the rectangles that a function pattern covers in a symbol of a given size.

use super::patterns::{Anchor, MIN_VERSION_WITH_INFO, Pattern, PatternSpec, resolve};
use super::spec::SymbolSize;

/// The smallest coordinate that `Anchor::Centres` treats as the centre of an alignment pattern. QR Code also has
/// alignment patterns centred on row 6 and column 6, but `qr_code.rs` lists those separately, with `Anchor::At`.
const FIRST_CENTRE: isize = 18;

/// The remaining positions along one axis. They count down from `next` to `last`, in steps of `centre_step`.
#[derive(Clone, Copy)]
struct Positions {
    next: isize,
    last: isize,
}

impl Anchor {
    #[inline(always)]
    const fn positions(self, side: u8, size: &SymbolSize) -> Positions {
        let (next, before) = match self {
            Anchor::At(position) => {
                let position = resolve(position, side as usize) as isize;
                return Positions { next: position, last: position };
            }
            Anchor::Centres(before) => (size.last_centre as isize, before as isize),
            Anchor::InnerCentres(before) => (size.last_centre as isize - size.centre_step as isize, before as isize),
        };
        Positions { next: next - before, last: FIRST_CENTRE - before }
    }
}

/// The modules that one copy of a pattern covers. `right` and `bottom` are exclusive.
pub(crate) struct Rect {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

/// Iterates over the copies of a pattern in one symbol.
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
        let lacks_version_info = matches!(pattern.kind, Pattern::Version) && size.number < MIN_VERSION_WITH_INFO;
        if lacks_version_info || columns.next < columns.last {
            // This symbol has no copy of the pattern.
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
        // An rMQR symbol that is 7 modules tall has no room for the light border under its finder pattern.
        side
    } else {
        start + extent as usize
    }
}
