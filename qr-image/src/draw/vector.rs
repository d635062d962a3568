//! A vector image, and the logo that may lie over it. This is all that the SVG and PDF encoders need to know.

#![cfg_attr(not(feature = "svg-logo"), allow(dead_code, reason = "only logos make overlays"))]

use std::sync::Arc;

use qr_core::Qr;
use qr_core::render::Color;

use super::rounded_rect::RoundedRect;
use super::shapes::Layer;
use crate::geometry::{Geometry, Length};

/// A symbol on its background. Positions are in modules, from the top left of the symbol.
pub(crate) struct VectorImage<'a> {
    pub code: &'a Qr,
    pub quiet_zone: u8,
    /// The width including the quiet zone.
    pub width: Length,
    /// The position of the modules in a printer's dots, if they must lie on whole ones.
    pub dot_grid: Option<Geometry>,
    /// A name for screen readers, or an empty string.
    pub title: &'a str,
    pub background: Color,
    pub layers: Vec<Layer>,
}

impl VectorImage<'_> {
    /// The width and height in modules, including the quiet zone.
    pub fn size_in_modules(&self) -> [f32; 2] {
        [self.code.width(), self.code.height()].map(|side| (side + 2 * usize::from(self.quiet_zone)) as f32)
    }
}

/// A symbol as shapes, in modules from its top left, before it has a size or a background.
pub(crate) struct Shapes {
    pub layers: Vec<Layer>,
    pub logo: Option<Logo>,
}

/// An [`Overlay`] that shares its picture with the other codes of a run.
pub(crate) struct Logo {
    pub bounds: [f32; 4],
    pub cutouts: Vec<RoundedRect>,
    pub content: Embedded,
}

pub(crate) enum Embedded {
    Svg(Arc<SvgContent>),
    Pdf(Arc<PdfContent>),
}

impl Logo {
    pub fn overlay<'a, Content>(&self, content: &'a Arc<Content>) -> Overlay<'a, Content> {
        Overlay { bounds: self.bounds, cutouts: self.cutouts.clone(), content }
    }
}

/// A picture that is drawn where modules were cleared for it. `Content` is [`SvgContent`] or [`PdfContent`].
pub(crate) struct Overlay<'a, Content> {
    /// Left, top, width and height, in modules.
    pub bounds: [f32; 4],
    /// The areas that are cut out of the picture, so that the modules show through.
    pub cutouts: Vec<RoundedRect>,
    pub content: &'a Content,
}

/// A picture as SVG elements.
#[derive(Clone)]
pub(crate) struct SvgContent {
    /// The width and height of the picture, in the units that the elements use.
    pub size: [f32; 2],
    pub elements: String,
    /// Whether any element reaches outside `size` before it is clipped.
    pub overflows: bool,
}

/// A picture as PDF stores it.
pub(crate) enum PdfContent {
    /// A content stream that draws on the unit square, with y pointing down.
    Operators(Vec<u8>),
    Bitmap {
        size: [usize; 2],
        colors: PdfColors,
        deflated_alpha: Option<Vec<u8>>,
    },
}

/// Compressed RGB pixels.
pub(crate) enum PdfColors {
    Deflated(Vec<u8>),
    Jpeg(Vec<u8>),
}
