//! The unit that a label is laid out in.

use crate::encode::pdf::POINTS_PER_INCH;
use crate::geometry::{CSS_PIXELS_PER_INCH, MM_PER_INCH};

/// What the lengths of a label are measured in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    /// A pixel or a printer's dot, with the DPI if there is one. Modules lie on whole dots.
    Dot(Option<u16>),
    CssPixel,
    Point,
}

impl Unit {
    pub fn per_inch(self) -> f32 {
        match self {
            Self::Dot(Some(dpi)) => dpi.into(),
            Self::Dot(None) | Self::CssPixel => CSS_PIXELS_PER_INCH,
            Self::Point => POINTS_PER_INCH,
        }
    }

    pub fn per_mm(self) -> f32 {
        self.per_inch() / MM_PER_INCH
    }

    /// A length in this unit, rounded if the unit is a dot.
    pub fn of_mm(self, millimetres: f32) -> f32 {
        let length = millimetres * self.per_mm();
        if self.is_whole() { length.round() } else { length }
    }

    pub fn to_mm(self, length: f32) -> f32 {
        length / self.per_mm()
    }

    /// Rounds down to whole dots, if that is the unit.
    pub fn floor(self, length: f32) -> f32 {
        if self.is_whole() { (length + 0.001).floor() } else { length }
    }

    pub fn of_points(self, points: f32) -> f32 {
        points / POINTS_PER_INCH * self.per_inch()
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Dot(_))
    }
}
