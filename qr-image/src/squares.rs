//! Squares of one colour as PNG and PBM. The core draws them, and they never take a byte a pixel.

use qr_core::Qr;
use qr_core::render::{Bitmap, Png};

use crate::error::Error;
use crate::geometry::Geometry;
use crate::style::Style;
use crate::write::pbm;

pub(crate) fn png(code: &Qr, style: &Style, quiet_zone: u8, geometry: Geometry) -> Result<Vec<u8>, Error> {
    let png = Png::new(code).quiet_zone(quiet_zone).width(geometry.width as u32).dark(style.dark).light(style.light);
    let mut stream = geometry.dpi.map_or(png, |dpi| png.dpi(dpi)).stream()?;
    let mut file = vec![0; stream.byte_len()];
    stream.read(&mut file);
    Ok(file)
}

pub(crate) fn pbm(code: &Qr, style: &Style, Geometry { width, height, scale, .. }: Geometry) -> Result<Vec<u8>, Error> {
    let is_inverted = pbm::is_inverted(&[style.light, style.dark.over(style.light, 1.0)])?;
    let bitmap =
        Bitmap::new(code).quiet_zone(0).scale(scale as u16).screen(width as u32, height as u32).invert(is_inverted);
    Ok(pbm::file(width, height, bitmap.write(&mut vec![0; bitmap.byte_len()])?.bytes))
}
