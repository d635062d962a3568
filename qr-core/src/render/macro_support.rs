//! What the macros of `bake.rs` call. None of it is public API.

use super::bitmap::{Bitmap, Pixels};
use super::svg::Svg;
use super::text::Text;
use crate::ground::error::Error;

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
