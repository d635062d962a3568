//! Function patterns (6.3): all that is not the message.
//!
//! A family lists them as patches: rectangles filled with a repeating tile of 8 by 8 modules.

use super::grid;
use crate::family::{STANDARD, Size, resolve};
use crate::layout::Layout;
use crate::tuning::{FAST, SMALL_VERSIONS};
use crate::{Family, Level, buffer_len};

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
    tile: [u8; 8],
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

/// The reserved and the dark modules of the small versions, on which painting would be much of the work.
static TEMPLATES: [[[u8; buffer_len(SMALL_VERSIONS)]; 2]; SMALL_VERSIONS as usize] = {
    let mut templates = [[[0; buffer_len(SMALL_VERSIONS)]; 2]; SMALL_VERSIONS as usize];
    let mut index = 0;
    while index < templates.len() {
        let [reserved, dark] = &mut templates[index];
        paint(&Layout { family: &STANDARD, size: &STANDARD.sizes[index], level: Level::L }, reserved, Some(dark));
        index += 1;
    }
    templates
};

/// Sets exactly the function modules in `reserved`, and draws them over `modules` if that is given.
#[inline]
pub(crate) const fn draw(layout: &Layout, reserved: &mut [u8], modules: Option<&mut [u8]>) {
    if !(FAST && matches!(layout.family.family, Family::Standard) && layout.size.number <= SMALL_VERSIONS) {
        return paint(layout, reserved, modules);
    }
    let len = layout.size.buffer_len();
    let [covered, dark] = &TEMPLATES[layout.size.number as usize - 1];
    let (covered, dark) = (covered.split_at(len).0, dark.split_at(len).0);
    reserved.split_at_mut(len).0.copy_from_slice(covered);
    if let Some(modules) = modules {
        let modules = modules.split_at_mut(len).0;
        let mut at = 0;
        while at < len {
            modules[at] = modules[at] & !covered[at] | dark[at];
            at += 1;
        }
    }
}

const fn paint(layout: &Layout, reserved: &mut [u8], mut modules: Option<&mut [u8]>) {
    let stride = layout.size.stride();
    grid::fill(reserved, 0);
    let mut patches = layout.family.patches;
    while let [patch, later @ ..] = patches {
        let mut areas = Areas::new(patch, layout.size);
        while let Some(area) = areas.next() {
            // Column by column of bytes: `covered` is the part of this one that the area covers.
            let (mut column, mut covered) = (area.left / 8, 0xFFu8 >> (area.left % 8));
            while 8 * column < area.right {
                if area.right < 8 * column + 8 {
                    covered &= !(0xFF >> (area.right % 8));
                }
                let mut tile = u64::from_le_bytes(patch.tile);
                let (mut at, end) = (area.top * stride + column, area.bottom * stride);
                while at < end {
                    reserved[at] |= covered;
                    if let Some(modules) = &mut modules {
                        let dark = (tile as u8).rotate_right(area.left as u32 % 8);
                        modules[at] = modules[at] & !covered | dark & covered;
                        tile = tile.rotate_right(8);
                    }
                    at += stride;
                }
                (column, covered) = (column + 1, 0xFF);
            }
        }
        patches = later;
    }
}
