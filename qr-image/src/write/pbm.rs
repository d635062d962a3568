//! Binary PBM.

use qr_core::render::{Color, Packing};

use crate::error::Error;
use crate::raster::Raster;

const TOO_MANY_COLORS: &str =
    "this image has colours or greys, and one bit a pixel holds only black and white; use PNG";

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    let rows = raster.packed(Packing::RowsMsbFirst, is_inverted(raster.palette())?);
    Ok(file(raster.width, raster.height, &rows.ok_or_else(|| Error::invalid(TOO_MANY_COLORS))?))
}

/// Whether a palette of light and dark is white on black. It is an error unless it is that or black on white.
pub(crate) fn is_inverted(palette: &[Color]) -> Result<bool, Error> {
    match *palette {
        [Color::WHITE, Color::BLACK] => Ok(false),
        [Color::BLACK, Color::WHITE] => Ok(true),
        _ => Err(Error::invalid(TOO_MANY_COLORS)),
    }
}

/// In `rows`, black is 1.
pub(crate) fn file(width: usize, height: usize, rows: &[u8]) -> Vec<u8> {
    [format!("P4\n{width} {height}\n").as_bytes(), rows].concat()
}
