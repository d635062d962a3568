//! PNG.
//!
//! An opaque image with a palette is stored at the smallest bit depth that holds it. An image with transparency is
//! always 8-bit RGBA, because programs such as pdfkit and img2pdf draw a blank page for a transparent palette of
//! fewer bits.

use std::io::Write;

use png::{BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter, PixelDimensions, Unit, chunk};
use qr_core::Qr;
use qr_core::render::{Color, Png};

use crate::draw::raster::{Pixels, Raster};
use crate::error::Error;
use crate::geometry::Geometry;
use crate::style::Style;

const INCHES_PER_METRE: f64 = 1.0 / 0.0254;
/// Above this many bytes of scanlines, a lower compression level is used, because the higher one takes too long for the
/// little that it saves.
const MAX_BYTES_FOR_BEST_COMPRESSION: usize = 200_000;
const IDAT_CHUNK_LEN: usize = 1 << 18;

/// Encodes plain, opaque squares with the core crate's PNG writer.
pub(crate) fn encode_plain(code: &Qr, style: &Style, quiet_zone: u8, geometry: Geometry) -> Result<Vec<u8>, Error> {
    let png = Png::new(code).quiet_zone(quiet_zone).width(geometry.width as u32).dark(style.dark).light(style.light);
    Ok(geometry.dpi.map_or(png, |dpi| png.dpi(dpi)).to_vec()?)
}

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, raster.width as u32, raster.height as u32);
    encoder.set_pixel_dims(raster.dpi.map(|dpi| {
        let density = (f64::from(dpi) * INCHES_PER_METRE).round() as u32;
        PixelDimensions { xppu: density, yppu: density, unit: Unit::Meter }
    }));
    match &raster.pixels {
        Pixels::Indexed { indices, .. } if raster.is_opaque() => write_indexed(encoder, raster, indices)?,
        _ => write_true_color(encoder, raster)?,
    }
    Ok(file)
}

fn write_indexed(mut encoder: Encoder<'_, &mut Vec<u8>>, raster: &Raster, indices: &[u8]) -> Result<(), EncodingError> {
    let palette = raster.palette();
    let depth = match palette.len() {
        ..=2 => BitDepth::One,
        3..=4 => BitDepth::Two,
        5..=16 => BitDepth::Four,
        _ => BitDepth::Eight,
    };
    encoder.set_depth(depth);
    // Black on white is stored as greyscale, which needs no palette. In greyscale 0 is black, but our index 0 is white,
    // so the bits are inverted.
    let is_greyscale = palette == [Color::WHITE, Color::BLACK];
    let inversion = if is_greyscale { 0xFF } else { 0 };
    if !is_greyscale {
        encoder.set_color(ColorType::Indexed);
        encoder.set_palette(palette.iter().flat_map(|color| [color.r, color.g, color.b]).collect::<Vec<_>>());
    }
    // Most rows repeat the row above, and deflate finds those repeats best if no PNG filter is applied. All scanlines
    // are compressed in one call, which on a small image is several times faster than the png crate's row-by-row
    // compression.
    let bits = depth as usize;
    let mut scanlines = Vec::with_capacity((1 + (raster.width * bits).div_ceil(8)) * raster.height);
    for row in indices.chunks(raster.width) {
        scanlines.push(0);
        scanlines.extend(row.chunks(8 / bits).map(|indices| pack_indices(indices, bits) ^ inversion));
    }
    let level = if scanlines.len() < MAX_BYTES_FOR_BEST_COMPRESSION { 8 } else { 6 };
    let mut writer = encoder.write_header()?;
    writer.write_chunk(chunk::IDAT, &miniz_oxide::deflate::compress_to_vec_zlib(&scanlines, level))?;
    writer.finish()
}

/// Packs palette indices of `bits` bits each into one byte, starting at its top bit.
fn pack_indices(indices: &[u8], bits: usize) -> u8 {
    let unused_bits = 8 - bits * indices.len();
    (indices.iter().fold(0, |byte, &index| byte << bits | u32::from(index)) << unused_bits) as u8
}

fn write_true_color(mut encoder: Encoder<'_, &mut Vec<u8>>, raster: &Raster) -> Result<(), EncodingError> {
    let color_type = if raster.is_opaque() { ColorType::Rgb } else { ColorType::Rgba };
    // In a drawing most rows repeat the row above. A photograph needs the filter chosen for each row.
    let (filter, level) = match raster.pixels {
        Pixels::Indexed { .. } => (Filter::Up, 6),
        Pixels::TrueColor(_) => (Filter::Adaptive, 3),
    };
    encoder.set_color(color_type);
    encoder.set_filter(filter);
    encoder.set_deflate_compression(DeflateCompression::Level(level));
    let mut writer = encoder.write_header()?;
    // Rows are converted one at a time, so that a poster is not copied whole at four bytes a pixel.
    let mut stream = writer.stream_writer_with_size(IDAT_CHUNK_LEN)?;
    let mut row = vec![0; raster.width * color_type.samples()];
    for y in 0..raster.height {
        for (x, pixel) in row.chunks_exact_mut(color_type.samples()).enumerate() {
            let Color { r, g, b, alpha } = raster.color(y * raster.width + x);
            pixel.iter_mut().zip([r, g, b, alpha]).for_each(|(sample, value)| *sample = value);
        }
        stream.write_all(&row)?;
    }
    stream.finish()?;
    writer.finish()
}
