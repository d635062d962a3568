//! The file formats, a module each.

pub(crate) mod gif;
mod jpeg;
pub(crate) mod pbm;
mod pdf;
mod png;
mod svg;

pub(crate) use pdf::encode as pdf;
pub(crate) use svg::{encode as svg, of_squares as svg_of_squares};

use crate::error::Error;
use crate::format::Format;
use crate::raster::Raster;

pub(crate) fn raster(raster: &Raster, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Png => png::encode(raster).map_err(Error::invalid),
        Format::Jpeg => jpeg::encode(raster),
        Format::Gif => gif::encode(raster),
        Format::Pbm => pbm::encode(raster),
        Format::Pdf | Format::Svg => {
            Err(Error::invalid("this image is made of pixels, so it cannot be SVG or PDF; use PNG, JPEG or GIF"))
        }
    }
}
