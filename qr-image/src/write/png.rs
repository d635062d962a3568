//! PNG: grey or indexed at the least depth where the image allows, and otherwise true colour.

use png::{BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter, PixelDimensions, Unit};
use qr_core::render::Color;

use crate::raster::{Pixels, Raster};

const INCHES_IN_A_METRE: f64 = 1.0 / 0.0254;

pub(super) fn encode(raster: &Raster, dpi: Option<u16>) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, raster.width as u32, raster.height as u32);
    encoder.set_pixel_dims(dpi.map(|dpi| {
        let density = (f64::from(dpi) * INCHES_IN_A_METRE).round() as u32;
        PixelDimensions { xppu: density, yppu: density, unit: Unit::Meter }
    }));
    let is_opaque = raster.palette().iter().all(|color| color.alpha == u8::MAX);
    let data = match &raster.pixels {
        Pixels::Indexed { palette, indices } => {
            let depth = if palette.len() <= 2 { BitDepth::One } else { BitDepth::Four };
            let is_plain = palette == &[Color::WHITE, Color::BLACK];
            encoder.set_depth(depth);
            encoder.set_filter(Filter::Up);
            encoder.set_deflate_compression(DeflateCompression::Level(6));
            if !is_plain {
                encoder.set_color(ColorType::Indexed);
                encoder.set_palette(palette.iter().flat_map(|color| [color.r, color.g, color.b]).collect::<Vec<_>>());
            }
            if !is_opaque {
                encoder.set_trns(palette.iter().map(|color| color.alpha).collect::<Vec<_>>());
            }
            // In grey, 0 is black.
            pack(indices, raster.width, depth as usize, if is_plain { 0xFF } else { 0 })
        }
        Pixels::Direct(colors) => {
            let channels = if is_opaque { 3 } else { 4 };
            encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
            encoder.set_deflate_compression(DeflateCompression::Level(3));
            colors
                .iter()
                .flat_map(|color| [color.r, color.g, color.b, color.alpha].into_iter().take(channels))
                .collect()
        }
    };
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&data)?;
    writer.finish()?;
    Ok(file)
}

/// Packs each row into whole bytes, leftmost pixel first, and flips the bits of `flip`.
fn pack(indices: &[u8], width: usize, depth: usize, flip: u8) -> Vec<u8> {
    let byte = |pixels: &[u8]| pixels.iter().fold(0, |byte, index| byte << depth | index) << (8 - depth * pixels.len());
    indices.chunks(width).flat_map(|row| row.chunks(8 / depth).map(|pixels| byte(pixels) ^ flip)).collect()
}
