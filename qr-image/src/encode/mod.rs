//! The encoders, one module for each file format.
//!
//! To add a format, write its module here and add it to [`Format`]. The compiler then finds where to call it.

pub(crate) mod gif;
mod jpeg;
pub(crate) mod pbm;
pub(crate) mod pdf;
pub(crate) mod png;
pub(crate) mod svg;

use crate::draw::raster::Raster;
use crate::error::Error;
use crate::format::Format;

/// Encodes a raster image as a file.
pub(crate) fn raster(raster: &Raster, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Png => png::encode(raster).map_err(Error::invalid),
        Format::Jpeg => jpeg::encode(raster),
        Format::Gif => gif::encode(raster),
        Format::Pbm => pbm::encode(raster),
        Format::Pdf | Format::Svg => Err(made_of_pixels()),
    }
}

/// The error for a raster image in a vector format.
pub(crate) fn made_of_pixels() -> Error {
    Error::invalid("this image is made of pixels, so it cannot be SVG or PDF; use PNG, JPEG or GIF")
}
