//! The file formats, a module each.

pub(crate) mod gif;
mod jpeg;
mod pbm;
mod pdf;
mod png;
mod svg;

pub(crate) use pdf::encode as pdf;
pub(crate) use png::of_squares as png_of_squares;
pub(crate) use svg::encode as svg;

use crate::raster::Raster;
use crate::{Error, Format};

pub(crate) fn raster(raster: &Raster, format: Format, dpi: Option<u16>) -> Result<Vec<u8>, Error> {
    match format {
        Format::Png => png::encode(raster, dpi).map_err(Error::invalid),
        Format::Jpeg => jpeg::encode(raster, dpi),
        Format::Gif => gif::encode(std::slice::from_ref(raster), None),
        Format::Pbm => pbm::encode(raster),
        Format::Pdf | Format::Svg => {
            Err(Error::invalid("this image is made of pixels, so it cannot be SVG or PDF; use PNG, JPEG or GIF"))
        }
    }
}
