//! Function patterns (6.3): the fixed parts of a symbol, which hold no data.
//!
//! Each family has a list of its patterns. An entry describes a rectangle, and a tile of 8 by 8 modules that
//! is repeated to fill it.

/// A kind of function pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pattern {
    /// A finder pattern: a large square in a corner, by which a reader locates the symbol. This includes its
    /// light border (the separator) and, in rMQR, the smaller patterns in the other three corners.
    Finder,
    /// A line of alternating modules.
    Timing,
    /// An alignment pattern: a small square that helps a reader to correct for distortion.
    Alignment,
    /// Format information, which tells a reader the level and the mask.
    Format,
    /// Version information, which tells a reader the version. Only QR Codes of version 7 and up have it.
    Version,
    /// The one module beside the format information that is always dark.
    DarkModule,
}

/// Where the copies of a pattern start, along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    /// One copy, at this position. A negative position counts from the right or bottom edge.
    At(i8),
    /// One copy for each centre of an alignment pattern, starting this many modules before that centre.
    Centres(u8),
    /// Like `Centres`, but without the last centre, where a finder pattern is in the way.
    InnerCentres(u8),
}

/// Makes a coordinate absolute. A negative one counts from the right or bottom edge.
pub(crate) const fn resolve(coordinate: i8, side: usize) -> usize {
    (coordinate as usize).wrapping_add(if coordinate < 0 { side } else { 0 })
}

/// The first version of QR Code with version information.
pub(crate) const MIN_VERSION_WITH_INFO: u8 = 7;

/// The position, size and modules of one function pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PatternSpec {
    pub kind: Pattern,
    pub origin: (Anchor, Anchor),
    /// The width and height. A value of zero or less is relative to the right or bottom edge: 0 extends the
    /// pattern to that edge, and -8 ends it eight modules before the edge.
    pub extent: (i8, i8),
    /// Eight rows of eight modules, with the leftmost module in the top bit.
    pub tile: [u8; 8],
}

impl PatternSpec {
    pub const fn new(kind: Pattern, origin: (Anchor, Anchor), extent: (i8, i8), tile: [u8; 8]) -> Self {
        Self { kind, origin, extent, tile }
    }

    /// A light rectangle that reserves modules for format or version information.
    pub const fn blank(kind: Pattern, origin: (Anchor, Anchor), extent: (i8, i8)) -> Self {
        Self::new(kind, origin, extent, [0; 8])
    }
}

pub(crate) const HORIZONTAL_TIMING: [u8; 8] = [0b1010_1010; 8];
pub(crate) const VERTICAL_TIMING: [u8; 8] = [0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0];

/// A tile with the 7 by 7 finder pattern at offset (`x`, `y`). The remaining row and column are the pattern's
/// light border, the separator.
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
