//! What the macros of `bake.rs` call. None of it is public API.

use core::fmt;

use super::base64::Base64;
use super::bitmap::Bitmap;
use super::color::Color;
use super::data_uri::put_prefix;
pub use super::data_uri::{PNG_PREFIX, SVG_PREFIX, uri_len};
use super::packing::{Packing, Pixels};
use super::png::stream::PngStream;
use super::svg::Svg;
use super::text::Text;
use crate::types::error::Error;

pub const fn bitmap_len(bitmap: &Bitmap<'_>) -> Result<usize, Error> {
    attempt!(bitmap.check(0, 0));
    Ok(bitmap.byte_len())
}

pub const fn bitmap<const N: usize>(bitmap: &Bitmap<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    assert!(bitmap.write(&mut bytes).is_ok(), "`bitmap_len` has checked the bitmap");
    bytes
}

pub const fn pixels<'b>(bitmap: &Bitmap<'_>, bytes: &'b [u8]) -> Pixels<'b> {
    bitmap.pixels(bytes)
}

pub const fn text<const N: usize>(text: &Text<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    text.fill(&mut bytes);
    bytes
}

pub const fn svg<const N: usize>(svg: &Svg<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    svg.fill(&mut bytes);
    bytes
}

pub const fn png<const N: usize>(mut stream: PngStream<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    stream.read(&mut bytes);
    bytes
}

pub const fn uri<const N: usize>(prefix: &str, file: &[u8]) -> [u8; N] {
    let (mut bytes, mut base64) = ([0; N], Base64::new());
    let rest = base64.push(file, put_prefix(prefix, &mut bytes));
    base64.finish(rest);
    bytes
}

/// The colour of a pixel of `background` after `color` has covered a fraction of it, from 0 to 1.
pub const fn blend(color: Color, background: Color, coverage: f32) -> Color {
    color.over(background, coverage)
}

/// The attributes that fill an SVG element with `color`. Each has a space before it.
pub const fn svg_fill(color: Color) -> impl fmt::Display {
    color.fill_attributes()
}

/// The `svg` tag and the background, for const-qr-image to draw other shapes on.
pub const fn svg_opening(svg: &Svg<'_>) -> impl fmt::Display + use<> {
    svg.opening()
}

/// Packs any image of two colours. `pixels` has a value for each pixel, row by row, and `is_set` says
/// which values become a 1. `buffer` must be [`packed_len`] bytes of zeros.
pub fn pack<P>(packing: Packing, width: usize, pixels: &[P], is_set: impl Fn(&P) -> bool, buffer: &mut [u8]) {
    let stride = packing.stride(width as u32) as usize;
    for (y, row) in pixels.chunks(width).enumerate() {
        let target = &mut buffer[y / packing.depth() as usize * stride..][..stride];
        for (x, _) in (0..).zip(row).filter(|(_, pixel)| is_set(pixel)) {
            packing.flip(target, x, x + 1, 1 << (y % 8));
        }
    }
}

/// The bytes that [`pack`] writes for an image of this size.
pub const fn packed_len(packing: Packing, width: usize, height: usize) -> usize {
    packing.stride(width as u32) as usize * height.div_ceil(packing.depth() as usize)
}
