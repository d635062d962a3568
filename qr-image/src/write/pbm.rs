//! Binary PBM.

use qr_core::render::{Color, Packing};

use crate::error::Error;
use crate::raster::Raster;

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    let is_inverted = raster.palette() == [Color::BLACK, Color::WHITE];
    let rows = raster
        .packed(Packing::RowsMsbFirst, is_inverted)
        .filter(|_| is_inverted || raster.palette() == [Color::WHITE, Color::BLACK])
        .ok_or_else(|| {
            Error::invalid("this image has colours or greys, and one bit a pixel holds only black and white; use PNG")
        })?;
    Ok([format!("P4\n{} {}\n", raster.width, raster.height).into_bytes(), rows].concat())
}
