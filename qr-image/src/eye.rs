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
        // In halves of a module. With the outside any rounder, OpenCV and quirc misplace its corners.
        let radii = match self {
            Self::Square => [0, 0, 0],
            Self::Rounded => [1, 1, 2],
            Self::Circle if family == Family::Standard => [1, 1, 3],
            // In the smaller families, zxing-cpp also measures by the inner corners.
            Self::Circle => [1, 0, 3],
        };
        [0, 1, 2].map(|depth| {
            let square = Figure::square(eye.x + depth, eye.y + depth, eye.width - 2 * depth);
            Figure { radii: [radii[depth].min(square.width as u8); 4], is_hole: depth == 1, ..square }
        })
    }
}
