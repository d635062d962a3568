//! The colours and shapes of an image, and the figures that they make of a symbol.

use qr_core::Qr;
use qr_core::render::Color;

use crate::contrast::contrast;
use crate::error::Error;
use crate::eye::{EyeShape, eyes};
use crate::shape::Shape;
use crate::sheet::Layer;
use crate::warning::Warning;

/// The least difference in brightness, out of 1: that of grade C in ISO/IEC 15415.
const MIN_CONTRAST: f32 = 0.4;
/// Of two inks, the least share that the fainter may have of the other's contrast. Readers put
/// their threshold about halfway to the darkest.
const MIN_SHARE: f32 = 0.52;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub dark: Color,
    pub light: Color,
    pub shape: Shape,
    /// Without one, the eyes are drawn as other modules are.
    pub eye_shape: Option<EyeShape>,
    pub eye_color: Option<Color>,
}

impl Style {
    pub const PLAIN: Self =
        Self { dark: Color::BLACK, light: Color::WHITE, shape: Shape::Square, eye_shape: None, eye_color: None };

    /// Whether the eyes differ from the other modules.
    pub fn has_eyes(&self) -> bool {
        let is_square = self.shape == Shape::Square && self.eye_shape == Some(EyeShape::Square);
        self.eye_shape.is_some() && !is_square || self.own_eye_color().is_some()
    }

    /// Whether it is squares of one colour, which the core draws.
    pub fn is_plain(&self) -> bool {
        self.shape == Shape::Square && !self.has_eyes()
    }

    pub fn warning(&self) -> Option<Warning> {
        let [modules, eyes] = [self.dark, self.eye_color.unwrap_or(self.dark)].map(|ink| contrast(ink, self.light));
        let faults = [
            (modules.abs() < MIN_CONTRAST, Warning::LowContrast),
            (modules < 0.0, Warning::Inverted),
            (eyes < MIN_CONTRAST.max(MIN_SHARE * modules), Warning::FaintEyes),
            (modules < MIN_SHARE * eyes, Warning::FaintModules),
        ];
        faults.into_iter().find_map(|(is_fault, warning)| is_fault.then_some(warning))
    }

    fn own_eye_color(&self) -> Option<Color> {
        self.eye_color.filter(|&color| color != self.dark)
    }

    /// The dark modules of `code` that are not hidden, and then the eyes if they have their own colour.
    pub fn layers(&self, code: &Qr, is_hidden: impl Fn(usize, usize) -> bool) -> Result<Vec<Layer>, Error> {
        let eyes = if self.has_eyes() { eyes(code.version()) } else { Vec::new() };
        let is_in_an_eye = |x, y| eyes.iter().any(|eye| eye.contains(x, y));
        let mut body =
            Layer { color: self.dark, figures: self.shape.bars(code, |x, y| is_hidden(x, y) || is_in_an_eye(x, y))? };
        let figures = match self.eye_shape {
            _ if eyes.is_empty() => Vec::new(),
            Some(shape) => eyes.iter().flat_map(|eye| shape.figures(eye, code.version().family())).collect(),
            None => self.shape.bars(code, |x, y| !is_in_an_eye(x, y))?,
        };
        Ok(match self.own_eye_color() {
            Some(color) => vec![body, Layer { color, figures }],
            None => {
                body.figures.extend(figures);
                vec![body]
            }
        })
    }
}
