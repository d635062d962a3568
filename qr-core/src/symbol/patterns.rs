//! Function patterns (6.3): all that is not the message.
//!
//! A family lists them as patches: rectangles filled with a repeating tile of 8 by 8 modules.

use crate::family::{Size, resolve};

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
const FIRST_CENTRE: isize = 18;

/// The first version of QR Code with version information.
pub(crate) const FIRST_LABELLED_VERSION: u8 = 7;

/// The places of an anchor that are left: `next`, and every `centre_step` before it, down to `last`.
#[derive(Clone, Copy)]
struct Places {
    next: isize,
    last: isize,
}

impl Anchor {
    #[inline(always)]
    const fn places(self, side: u8, size: &Size) -> Places {
        let (next, before) = match self {
            Anchor::At(place) => {
                let place = resolve(place, side as usize) as isize;
                return Places { next: place, last: place };
            }
            Anchor::Centres(before) => (size.last_centre as isize, before as isize),
            Anchor::InnerCentres(before) => (size.last_centre as isize - size.centre_step as isize, before as isize),
        };
        Places { next: next - before, last: FIRST_CENTRE - before }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub pattern: Pattern,
    origin: (Anchor, Anchor),
    /// Width and height. Zero or less reaches to that far from the far edge.
    extent: (i8, i8),
    pub tile: [u8; 8],
}

impl Patch {
    pub const fn new(pattern: Pattern, origin: (Anchor, Anchor), extent: (i8, i8), tile: [u8; 8]) -> Self {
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
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

/// Every copy of a patch in one symbol.
pub(crate) struct Areas<'a> {
    size: &'a Size,
    extent: (i8, i8),
    first_column: isize,
    columns: Places,
    rows: Places,
}

impl<'a> Areas<'a> {
    #[inline(always)]
    pub const fn new(patch: &Patch, size: &'a Size) -> Self {
        let (columns, mut rows) = (patch.origin.0.places(size.width, size), patch.origin.1.places(size.height, size));
        let is_unlabelled = matches!(patch.pattern, Pattern::Version) && size.number < FIRST_LABELLED_VERSION;
        if is_unlabelled || columns.next < columns.last {
            rows.last = isize::MAX;
        }
        Self { size, extent: patch.extent, first_column: columns.next, columns, rows }
    }

    #[inline(always)]
    pub const fn next(&mut self) -> Option<Area> {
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
        Some(Area { left, top, right, bottom })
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
