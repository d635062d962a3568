//! The colours and shapes of an image, and the check that the colours will scan.

use qr_core::render::Color;

use crate::color::contrast;
use crate::warning::Warning;

/// The smallest acceptable difference in brightness, out of 1. This is the minimum for grade C in ISO/IEC 15415, the
/// standard for the print quality of 2D codes.
const MIN_CONTRAST: f32 = 0.4;
/// If the eyes and the modules differ in colour, the fainter colour needs at least this fraction of the other's
/// contrast with the background. Readers put their threshold about halfway between the background and the darkest
/// colour.
const MIN_CONTRAST_RATIO: f32 = 0.52;

/// How dark modules are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Squares, as in the standard.
    #[default]
    Square,
    /// Squares whose outer corners are rounded.
    Rounded,
    /// Circles. The finder, alignment and timing patterns stay solid, with rounded corners.
    Dot,
}

/// How the eyes, or finder patterns, are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EyeShape {
    /// A square in a square, as in the standard.
    Square,
    /// Squares with their corners rounded as far as readers allow.
    Rounded,
    /// A disc in a square with rounded corners. The outer square is not a circle, because several readers locate
    /// the symbol by its corners.
    Circle,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub dark: Color,
    pub light: Color,
    pub shape: Shape,
    /// `None` draws the eyes in `shape`.
    pub eye_shape: Option<EyeShape>,
    /// `None` draws the eyes in `dark`.
    pub eye_color: Option<Color>,
}

impl Style {
    pub const PLAIN: Self =
        Self { dark: Color::BLACK, light: Color::WHITE, shape: Shape::Square, eye_shape: None, eye_color: None };

    /// Whether the eyes differ from the other modules in shape or colour.
    pub fn has_custom_eyes(&self) -> bool {
        let is_all_square = self.shape == Shape::Square && self.eye_shape == Some(EyeShape::Square);
        self.eye_shape.is_some() && !is_all_square || self.custom_eye_color().is_some()
    }

    /// The eye colour, if it differs from the colour of the other modules.
    pub fn custom_eye_color(&self) -> Option<Color> {
        self.eye_color.filter(|&color| color != self.dark)
    }

    /// Whether all modules are squares of one colour, so that the core's renderers can draw them.
    pub fn is_plain(&self) -> bool {
        self.shape == Shape::Square && !self.has_custom_eyes()
    }

    /// The first reason why the colours may not scan, if there is one.
    pub fn warning(&self) -> Option<Warning> {
        let [modules, eyes] = [self.dark, self.eye_color.unwrap_or(self.dark)].map(|color| contrast(color, self.light));
        if modules.abs() < MIN_CONTRAST {
            Some(Warning::LowContrast)
        } else if modules < 0.0 {
            Some(Warning::Inverted)
        } else if eyes < MIN_CONTRAST.max(MIN_CONTRAST_RATIO * modules) {
            Some(Warning::FaintEyes)
        } else if modules < MIN_CONTRAST_RATIO * eyes {
            Some(Warning::FaintModules)
        } else {
            None
        }
    }
}
