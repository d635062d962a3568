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

/// The square that an eye fills, in modules.
#[derive(Clone, Copy)]
pub(crate) struct Eye {
    pub x: usize,
    pub y: usize,
    pub side: usize,
}

const FINDER: usize = 7;
const SUB_FINDER: usize = 5;

impl Eye {
    pub fn all(version: Version) -> Vec<Self> {
        let (width, height) = (version.width(), version.height());
        let finder = |x, y| Self { x, y, side: FINDER };
        match version.family() {
            Family::Standard => vec![finder(0, 0), finder(width - FINDER, 0), finder(0, height - FINDER)],
            Family::Rmqr => {
                vec![finder(0, 0), Self { x: width - SUB_FINDER, y: height - SUB_FINDER, side: SUB_FINDER }]
            }
            _ => vec![finder(0, 0)],
        }
    }

    pub fn contains(&self, x: usize, y: usize) -> bool {
        (self.x..self.x + self.side).contains(&x) && (self.y..self.y + self.side).contains(&y)
    }

    /// The outside of the ring, its inside, and the pupil.
    pub fn figures(self, shape: EyeShape) -> [Figure; 3] {
        [0, 1, 2].map(|depth| {
            let side = self.side - 2 * depth;
            let radius = match shape {
                EyeShape::Square => 0,
                EyeShape::Rounded => [4, 2, 1][depth].min(side),
                EyeShape::Circle => side,
            };
            let (x, y) = (self.x + depth, self.y + depth);
            Figure { x, y, width: side, height: side, radii: [radius as u8; 4], is_hole: depth == 1 }
        })
    }
}
