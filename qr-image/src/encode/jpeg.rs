//! JPEG.

use jpeg_encoder::{ColorType, Encoder, PixelDensity};

use crate::draw::raster::Raster;
use crate::error::Error;

/// At a quality of 90 or more the encoder does not subsample colour. Subsampling would blur the edges of modules.
const QUALITY: u8 = 92;

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    if !raster.is_opaque() {
        return Err(Error::invalid("JPEG has no transparency; use PNG, or opaque colours"));
    }
    let (data, color_type): (Vec<u8>, _) = if raster.is_grey() {
        (raster.colors().map(|color| color.r).collect(), ColorType::Luma)
    } else {
        (raster.colors().flat_map(|color| [color.r, color.g, color.b]).collect(), ColorType::Rgb)
    };
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, QUALITY);
    if let Some(dpi) = raster.dpi {
        encoder.set_density(PixelDensity::dpi(dpi));
    }
    encoder.encode(&data, raster.width as u16, raster.height as u16, color_type).map_err(Error::invalid)?;
    Ok(file)
}
