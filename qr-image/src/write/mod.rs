//! The file formats, a module each.

pub(crate) mod gif;
mod jpeg;
mod pbm;
mod pdf;
mod png;
mod svg;

use crate::error::Error;
use crate::format::Format;
use crate::raster::Raster;
use crate::sheet::Sheet;

/// `format` is SVG or PDF.
pub(crate) fn vector(sheet: &Sheet<'_>, format: Format) -> Vec<u8> {
    if format == Format::Pdf { pdf::encode(sheet) } else { svg::encode(sheet) }
}

pub(crate) fn raster(raster: &Raster, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Png => png::encode(raster).map_err(Error::invalid),
        Format::Jpeg => jpeg::encode(raster),
        Format::Gif => gif::encode(std::slice::from_ref(raster), None),
        Format::Pbm => pbm::encode(raster),
        Format::Pdf | Format::Svg => {
            Err(Error::invalid("this image is made of pixels, so it cannot be SVG or PDF; use PNG, JPEG or GIF"))
        }
    }
}
