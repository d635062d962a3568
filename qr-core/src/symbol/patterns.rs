//! Function patterns (6.3): all that is not the message.
//!
//! A family lists them as patches: rectangles filled with a repeating tile of 8 by 8 modules.

use super::grid;
use crate::family::{Size, resolve};
use crate::layout::Layout;

/// A kind of function pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// A finder pattern with its separator; in rMQR also the sub-finder and corner patterns.
    Finder,
    /// A line of alternating modules.
    Timing,
    /// An alignment pattern.
    Alignment,
    /// Format information.
    Format,
    /// Version information, from version 7.
    Version,
    /// The one module beside the format information that is always dark.
    DarkModule,
}

/// Where a patch starts, along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    /// Once, here. A negative place counts from the far edge.
    At(i8),
    /// This far before each alignment centre.
    Centres(u8),
    /// The same, but for the last centre, where a finder pattern is in the way.
    InnerCentres(u8),
}

/// No alignment centre comes before this, but for QR Code's 6, which has patches of its own.
const FIRST_CENTRE: u8 = 18;

/// The first version of QR Code with version information.
pub(crate) const FIRST_LABELLED_VERSION: u8 = 7;

impl Anchor {
    /// The `index`th place of this anchor, if it has that many.
    const fn place(self, index: u8, side: u8, size: &Size) -> Option<usize> {
        let (index, before) = match self {
            Anchor::At(place) if index == 0 => return Some(resolve(place, side as usize)),
            Anchor::At(_) => return None,
            Anchor::Centres(before) => (index, before),
            Anchor::InnerCentres(before) => (index + 1, before),
        };
        let centre = size.last_centre as i16 - index as i16 * size.centre_step as i16;
        if centre >= FIRST_CENTRE as i16 { Some(centre as usize - before as usize) } else { None }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pattern: Pattern,
    origin: (Anchor, Anchor),
    /// Width and height. Zero or less reaches to that far from the far edge.
    extent: (i8, i8),
    tile: [u8; 8],
}

impl Patch {
    pub const fn new(
        pattern: Pattern,
        origin: (Anchor, Anchor),
        extent: (i8, i8),
        tile: [u8; 8],
    ) -> Self {
        Self { pattern, origin, extent, tile }
    }

    /// A patch that stays light until its information is drawn.
    pub const fn blank(pattern: Pattern, origin: (Anchor, Anchor), extent: (i8, i8)) -> Self {
        Self::new(pattern, origin, extent, [0; 8])
    }
}

pub(crate) const TIMING_ACROSS: [u8; 8] = [0b1010_1010; 8];
pub(crate) const TIMING_DOWN: [u8; 8] = [0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0];

/// A finder pattern at (`x`, `y`) in its tile. The rest of the tile is the separator.
pub(crate) const fn finder(x: u8, y: usize) -> [u8; 8] {
    const ROWS: [u8; 7] = [
        0b1111_1110, //
        0b1000_0010,
        0b1011_1010,
        0b1011_1010,
        0b1011_1010,
        0b1000_0010,
        0b1111_1110,
    ];
    let mut tile = [0; 8];
    let mut row = 0;
    while row < 7 {
        tile[y + row] = ROWS[row] >> x;
        row += 1;
    }
    tile
}

/// One copy of a patch in one symbol.
pub(crate) struct Area {
    pub pattern: Pattern,
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
    tile: &'static [u8; 8],
}

/// Every area of a symbol, in drawing order.
pub(crate) struct Areas {
    size: &'static Size,
    patches: &'static [Patch],
    column: u8,
    row: u8,
}

impl Areas {
    pub const fn new(layout: &Layout) -> Self {
        Self { size: layout.size, patches: layout.family.patches, column: 0, row: 0 }
    }

    #[inline]
    pub const fn next(&mut self) -> Option<Area> {
        let size = self.size;
        while let [patch, rest @ ..] = self.patches {
            let absent =
                matches!(patch.pattern, Pattern::Version) && size.number < FIRST_LABELLED_VERSION;
            let left = patch.origin.0.place(self.column, size.width, size);
            let top = patch.origin.1.place(self.row, size.height, size);
            match (left, top) {
                (Some(left), Some(top)) if !absent => {
                    self.column += 1;
                    return Some(Area {
                        pattern: patch.pattern,
                        left,
                        top,
                        right: end(left, patch.extent.0, size.width as usize),
                        bottom: end(top, patch.extent.1, size.height as usize),
                        tile: &patch.tile,
                    });
                }
                (None, Some(_)) if self.column > 0 => (self.column, self.row) = (0, self.row + 1),
                _ => (self.patches, self.column, self.row) = (rest, 0, 0),
            }
        }
        None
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

/// Sets exactly the function modules in `reserved`, and draws them over `modules` unless that is empty.
pub(crate) const fn draw(layout: &Layout, reserved: &mut [u8], modules: &mut [u8]) {
    let stride = layout.size.stride();
    let has_modules = !modules.is_empty();
    grid::fill(reserved, 0);
    let mut areas = Areas::new(layout);
    while let Some(area) = areas.next() {
        let mut column = area.left / 8;
        while 8 * column < area.right {
            let from_left = if 8 * column < area.left { 0xFF >> (area.left % 8) } else { 0xFF };
            let from_right = if 8 * column + 8 > area.right { 0xFF >> (area.right % 8) } else { 0 };
            let covered: u8 = from_left & !from_right;
            let mut y = area.top;
            while y < area.bottom {
                let at = y * stride + column;
                reserved[at] |= covered;
                if has_modules {
                    let dark = area.tile[(y - area.top) % 8].rotate_right(area.left as u32 % 8);
                    modules[at] = modules[at] & !covered | dark & covered;
                }
                y += 1;
            }
            column += 1;
        }
    }
}
