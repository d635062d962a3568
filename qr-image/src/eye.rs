//! The eyes of a symbol: its finder patterns.

use qr_core::{Family, Version};

use crate::figure::Figure;

/// How the eyes, or finder patterns, are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EyeShape {
    /// A square in a square, as in the standard.
    Square,
    /// Squares with rounded corners.
    Rounded,
    /// A disc in a ring.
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
    pub(crate) fn figures(self, eye: &Figure) -> [Figure; 3] {
        [0, 1, 2].map(|depth| {
            let side = eye.width - 2 * depth;
            let radius = match self {
                Self::Square => 0,
                Self::Rounded => [4, 2, 1][depth],
                Self::Circle => side as u8,
            };
            Figure { radii: [radius; 4], is_hole: depth == 1, ..Figure::square(eye.x + depth, eye.y + depth, side) }
        })
    }
}
