//! `Picture`: what every decoder returns.

use std::fmt;

use image::RgbaImage;

#[cfg(feature = "svg-logo")]
use crate::draw::vector::SvgContent;
use crate::encode::gif::Timing;
use crate::warning::Warning;

/// A picture from a PNG, JPEG, GIF, WebP or BMP file or, with the feature `svg-logo`, an SVG file.
///
/// EXIF rotation is applied, and colours are converted to sRGB. Only a GIF can be an animation.
///
/// A file may have up to 500 MB and 120 megapixels, and an SVG file up to 20 MB. An animation may have up to 500
/// frames and 500 megapixels in all.
#[derive(Clone)]
pub struct Picture {
    /// The alpha is premultiplied, so that resizing does not smear the colours of transparent pixels.
    pub(crate) frames: Vec<RgbaImage>,
    pub(crate) timing: Option<Timing>,
    /// The width and height before the frames were shrunk.
    pub(crate) original_size: (u32, u32),
    pub(crate) source: Source,
    /// Warnings about content that decoding dropped or could only guess at.
    pub(crate) warnings: Vec<Warning>,
}

/// The kind of file that the picture came from, which decides how it is embedded in SVG and PDF.
#[derive(Clone)]
pub(crate) enum Source {
    Lossless,
    Jpeg,
    #[cfg(feature = "svg-logo")]
    Svg(std::sync::Arc<VectorForms>),
}

/// An SVG drawing in the forms that vector files embed.
#[cfg(feature = "svg-logo")]
pub(crate) struct VectorForms {
    pub svg: SvgContent,
    /// A PDF content stream, or `None` if the drawing needs more than flat, opaque colours.
    pub pdf: Option<Vec<u8>>,
}

impl Picture {
    /// The number of frames. It is 1 unless the picture is an animation.
    pub fn frames(&self) -> usize {
        self.frames.len()
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.original_size).field("frames", &self.frames()).finish()
    }
}
