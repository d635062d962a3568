//! A picture over the modules of a vector image, ready for the format that holds it.

#![cfg_attr(not(feature = "svg-logo"), allow(dead_code, reason = "only logos make these"))]

use crate::figure::Figure;

pub(crate) struct Inset<'a, Content> {
    /// Left, top, width and height, in modules.
    pub bounds: [f32; 4],
    /// Where it is cut away, so that the modules show.
    pub windows: Vec<Figure>,
    pub content: &'a Content,
}

/// Elements that draw within a rectangle of their own units.
#[derive(Clone)]
pub(crate) struct SvgContent {
    pub size: [f32; 2],
    pub elements: String,
}

pub(crate) enum PdfContent {
    /// They draw on a unit square, with y downward.
    Operators(Vec<u8>),
    Bitmap {
        size: [usize; 2],
        colors: PdfColors,
        deflated_opacity: Option<Vec<u8>>,
    },
}

/// Red, green and blue.
pub(crate) enum PdfColors {
    Deflated(Vec<u8>),
    Jpeg(Vec<u8>),
}
