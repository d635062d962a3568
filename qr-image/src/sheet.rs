//! What to draw, with nothing left to decide: all that a vector writer knows.

use qr_core::Qr;
use qr_core::render::Color;

use crate::figure::Figure;

/// A symbol on its ground, at any size. Places are in modules, from the top left of the symbol.
pub(crate) struct Sheet<'a> {
    pub code: &'a Qr,
    pub quiet_zone: u8,
    /// With the quiet zone.
    pub width: Length,
    pub ground: Color,
    pub layers: Vec<Layer>,
}

#[derive(Clone, Copy)]
pub(crate) enum Length {
    Pixels(u32),
    Millimetres(f32),
}

pub(crate) const MILLIMETRES_IN_AN_INCH: f32 = 25.4;

/// The figures of one colour. They overlap only holes, and the figures that those are cut from.
pub(crate) struct Layer {
    pub color: Color,
    pub figures: Vec<Figure>,
}

impl Layer {
    pub fn has_curves(&self) -> bool {
        self.figures.iter().any(|figure| figure.radii != [0; 4])
    }
}

impl Sheet<'_> {
    /// The modules across and down, with the quiet zone.
    pub fn modules(&self) -> [f32; 2] {
        [self.code.width(), self.code.height()].map(|side| (side + 2 * usize::from(self.quiet_zone)) as f32)
    }
}
