//! What the macros of `bake.rs` call. None of it is public API.

use super::base64::Base64;
use super::bitmap::Bitmap;
use super::data_uri::put_prefix;
pub use super::data_uri::{PNG_PREFIX, SVG_PREFIX, uri_len};
use super::packing::Pixels;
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
