//! Finds the rectangles that a function pattern covers in a symbol of a given size.

use super::patterns::{Anchor, MIN_VERSION_WITH_INFO, Pattern, PatternSpec, resolve};
use super::spec::SymbolSize;

/// The smallest coordinate that `Anchor::Centres` treats as the centre of an alignment pattern. QR Code also has
/// alignment patterns centred on row 6 and column 6, but `qr_code.rs` lists those separately, with `Anchor::At`.
const FIRST_CENTRE: usize = 18;

/// The modules that one copy of a pattern covers. `right` and `bottom` are exclusive.
pub(crate) struct Rect {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

/// Iterates over the copies of a pattern in one symbol. They form a grid, which is counted from the bottom right.
pub(crate) struct Rects<'a> {
    pattern: &'a PatternSpec,
    size: &'a SymbolSize,
    column: usize,
    row: usize,
}

impl<'a> Rects<'a> {
    #[inline(always)]
    pub const fn new(pattern: &'a PatternSpec, size: &'a SymbolSize) -> Self {
        Self { pattern, size, column: 0, row: 0 }
    }

    #[inline(always)]
    pub const fn next(&mut self) -> Option<Rect> {
        let (PatternSpec { kind, origin, extent, .. }, size) = (self.pattern, self.size);
        if matches!(kind, Pattern::Version) && size.number < MIN_VERSION_WITH_INFO {
            return None;
        }
        loop {
            let (top, bottom) = span(origin.1, extent.1, size.height, size, self.row);
            if top == bottom {
                return None;
            }
            let (left, right) = span(origin.0, extent.0, size.width, size, self.column);
            if left < right {
                self.column += 1;
                return Some(Rect { left, top, right, bottom });
            }
            (self.column, self.row) = (0, self.row + 1);
        }
    }
}

/// Where a pattern starts and ends along one axis, in its copy number `copy`. If there is no such copy, the span is
/// empty.
const fn span(anchor: Anchor, extent: i8, side: u8, size: &SymbolSize, copy: usize) -> (usize, usize) {
    let side = side as usize;
    let start = match anchor {
        Anchor::At(position) if copy == 0 => resolve(position, side),
        Anchor::At(_) => return (0, 0),
        Anchor::Centres(before) | Anchor::InnerCentres(before) => {
            let distance = (copy + matches!(anchor, Anchor::InnerCentres(_)) as usize) * size.centre_step as usize;
            if (size.last_centre as usize) < FIRST_CENTRE + distance {
                return (0, 0);
            }
            size.last_centre as usize - distance - before as usize
        }
    };
    let end = (extent as usize).wrapping_add(if extent > 0 { start } else { side });
    // An rMQR symbol that is 7 modules tall has no room for the light border under its finder pattern.
    (start, if end < side { end } else { side })
}
