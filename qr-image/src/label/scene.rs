//! All that is on one label, with positions. This is what the encoders are given.

use qr_core::Version;

use super::text::block::PlacedLine;
use super::unit::Unit;
use crate::draw::raster::Raster;
use crate::draw::vector::Shapes;
use crate::encode::gif::Timing;

/// Positions are from the top left of the label.
pub(super) struct Scene {
    pub unit: Unit,
    pub size: [f32; 2],
    pub lines: Vec<PlacedLine>,
    pub code: Figure,
}

/// The code, drawn for a raster or a vector format.
pub(super) enum Figure {
    Pixels {
        /// The position of the first pixel of the quiet zone.
        corner: [usize; 2],
        /// One image, or the frames of an animation.
        frames: Vec<Raster>,
        timing: Option<Timing>,
    },
    Shapes {
        /// The position of the first module, and the side of a module.
        corner: [f32; 2],
        module: f32,
        version: Version,
        shapes: Shapes,
    },
}
