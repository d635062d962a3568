//! Function patterns (6.3): the fixed parts of a symbol, which hold no data.
//!
//! A family lists each as a rectangle that is filled with a repeating tile of 8 by 8 modules.

/// A kind of function pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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

/// Where the copies of a pattern start, along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    /// One copy, at this position. A negative position counts from the right or bottom edge.
    At(i8),
    /// A copy this many modules before each centre of an alignment pattern.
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
    /// The width and height. With zero or less, the pattern ends that far from the right or bottom edge.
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
