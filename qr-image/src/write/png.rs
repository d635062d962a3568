//! PNG of shapes and art: grey or indexed at the least depth where the image allows, and otherwise true colour.

use std::io::Write;

use png::{BitDepth, ColorType, Encoder, EncodingError, Filter, PixelDimensions, Unit, chunk};
use qr_core::render::Color;

use crate::raster::{Raster, Samples, pack};

const INCHES_IN_A_METRE: f64 = 1.0 / 0.0254;

/// From this many bytes, the best compression is too slow for what it saves.
const LARGE: usize = 200_000;

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, raster.width as u32, raster.height as u32);
    encoder.set_pixel_dims(raster.dpi.map(|dpi| {
        let density = (f64::from(dpi) * INCHES_IN_A_METRE).round() as u32;
        PixelDimensions { xppu: density, yppu: density, unit: Unit::Meter }
    }));
    match &raster.samples {
        Samples::Indexed { indices, .. } => indexed(encoder, raster, indices)?,
        Samples::Direct(colors) => direct(encoder, colors, raster.is_opaque())?,
    }
    Ok(file)
}

fn depth(palette: &[Color]) -> BitDepth {
    match palette.len() {
        ..=2 => BitDepth::One,
        3..=4 => BitDepth::Two,
        5..=16 => BitDepth::Four,
        _ => BitDepth::Eight,
    }
}

fn indexed(mut encoder: Encoder<'_, impl Write>, raster: &Raster, indices: &[u8]) -> Result<(), EncodingError> {
    let palette = raster.palette();
    encoder.set_depth(depth(palette));
    // Black on white needs no palette; but in grey, 0 is black.
    let flip = if palette == [Color::WHITE, Color::BLACK] { 0xFF } else { 0 };
    if flip == 0 {
        encoder.set_color(ColorType::Indexed);
        encoder.set_palette(palette.iter().flat_map(|color| [color.r, color.g, color.b]).collect::<Vec<_>>());
    }
    if !raster.is_opaque() {
        encoder.set_trns(palette.iter().map(|color| color.alpha).collect::<Vec<_>>());
    }
    // Rows repeat, which deflate finds best with filter 0. It runs once over them all, since
    // row by row, as the png crate does it, takes several times as long on so small an image.
    let depth = depth(palette) as usize;
    let mut lines = Vec::with_capacity((1 + (raster.width * depth).div_ceil(8)) * raster.height);
    for row in indices.chunks(raster.width) {
        lines.push(0);
        lines.extend(row.chunks(8 / depth).map(|pixels| pack(pixels.iter().copied(), depth) ^ flip));
    }
    let mut writer = encoder.write_header()?;
    writer.write_chunk(
        chunk::IDAT,
        &miniz_oxide::deflate::compress_to_vec_zlib(&lines, if lines.len() < LARGE { 8 } else { 6 }),
    )?;
    writer.finish()
}

fn direct(mut encoder: Encoder<'_, impl Write>, colors: &[Color], is_opaque: bool) -> Result<(), EncodingError> {
    let color_type = if is_opaque { ColorType::Rgb } else { ColorType::Rgba };
    encoder.set_color(color_type);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(Filter::Adaptive);
    let channels = |color: &Color| [color.r, color.g, color.b, color.alpha].into_iter().take(color_type.samples());
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&colors.iter().flat_map(channels).collect::<Vec<_>>())?;
    writer.finish()
}
