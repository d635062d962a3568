//! The eyes of a symbol: its finder patterns.

use qr_core::{Family, Version};

use crate::figure::Figure;

/// How the eyes, or finder patterns, are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EyeShape {
    /// A square in a square, as in the standard.
    Square,
    /// Squares with corners rounded as far as readers allow.
    Rounded,
    /// A disc in a square with rounded corners. A whole ring is not offered, since several readers
    /// measure a symbol by those corners and cannot read it without them.
    Circle,
}

const FINDER: usize = 7;
const SUB_FINDER: usize = 5;

/// The square that each eye fills.
pub(crate) fn eyes(version: Version) -> Vec<Figure> {
    let (width, height) = (version.width(), version.height());
    let finder = |x, y| Figure::square(x, y, FINDER);
    match version.family() {
        Family::Standard => vec![finder(0, 0), finder(width - FINDER, 0), finder(0, height - FINDER)],
        Family::Rmqr => vec![finder(0, 0), Figure::square(width - SUB_FINDER, height - SUB_FINDER, SUB_FINDER)],
        _ => vec![finder(0, 0)],
    }
}

impl EyeShape {
    /// The outside of the ring, its inside, and the pupil.
    pub(crate) fn figures(self, eye: &Figure, family: Family) -> [Figure; 3] {
        // In quarters of a module. With the outside any rounder, OpenCV and quirc misplace its corners.
        let (radii, swell) = match self {
            Self::Square => ([0, 0, 0], 0),
            Self::Rounded if family == Family::Standard => ([1, 2, 4], 0),
            // A disc of three modules is too short along the diagonal, so that a turned code is missed.
            Self::Circle if family == Family::Standard => ([1, 2, 7], 1),
            // In the smaller families, zxing-cpp also measures by the inner corners.
            Self::Rounded => ([2, 2, 4], 0),
            Self::Circle => ([2, 0, 6], 0),
        };
        [(0, 0), (1, 0), (2, swell)].map(|(depth, swell)| {
            let square = Figure::square(eye.x + depth, eye.y + depth, eye.width - 2 * depth);
            let radius = radii[depth].min(2 * square.width as u8 + swell);
            Figure { radii: [radius; 4], swell, is_hole: depth == 1, ..square }
        })
    }
}
