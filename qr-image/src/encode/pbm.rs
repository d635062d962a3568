//! Binary PBM.

use qr_core::__private::blend;
use qr_core::Qr;
use qr_core::render::{Bitmap, Color, Packing};

use crate::draw::raster::Raster;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::style::Style;

const TOO_MANY_COLORS: &str = "this image has colours or greys, and a 1-bit format holds only black and white; use PNG";

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    let rows = raster.packed(Packing::RowsMsbFirst, is_inverted(raster.palette())?);
    Ok(with_header(raster.width, raster.height, &rows.ok_or_else(|| Error::invalid(TOO_MANY_COLORS))?))
}

/// Encodes plain squares with the core crate's bitmap renderer.
pub(crate) fn encode_plain(code: &Qr, style: &Style, geometry: Geometry) -> Result<Vec<u8>, Error> {
    let Geometry { width, height, scale, .. } = geometry;
    let invert = is_inverted(&[style.light, blend(style.dark, style.light, 1.0)])?;
    let bitmap = Bitmap::new(code).quiet_zone(0).scale(scale as u16).screen(width as u32, height as u32).invert(invert);
    Ok(with_header(width, height, bitmap.write(&mut vec![0; bitmap.byte_len()])?.bytes))
}

/// Whether the code is white on black. `palette` is the colour of the light modules, followed by that of the dark ones.
/// Any colours but black and white are an error.
fn is_inverted(palette: &[Color]) -> Result<bool, Error> {
    match *palette {
        [Color::WHITE, Color::BLACK] => Ok(false),
        [Color::BLACK, Color::WHITE] => Ok(true),
        _ => Err(Error::invalid(TOO_MANY_COLORS)),
    }
}

/// Puts the header in front of packed `rows`, in which black is 1.
fn with_header(width: usize, height: usize, rows: &[u8]) -> Vec<u8> {
    [format!("P4\n{width} {height}\n").as_bytes(), rows].concat()
}
