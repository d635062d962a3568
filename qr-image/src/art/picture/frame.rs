//! What all formats share: the limit on a frame, and its pixels with alpha multiplied in.

use std::fmt;

use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};
use qr_core::render::Color;

pub(super) const MAX_PIXELS: u64 = 120_000_000;
/// A picture is shrunk to this as it is read. No code shows more.
pub(super) const KEPT_PIXELS: u64 = 6_000_000;

pub(super) const NOT_A_BITMAP: &str = "is not a PNG, JPEG, GIF, WebP or BMP file";

pub(super) fn broken(cause: impl fmt::Display) -> String {
    format!("is broken ({}); save or download it again", cause.to_string().trim())
}

/// The number of pixels, if it is within the limits.
pub(super) fn check_size(width: u32, height: u32) -> Result<u64, String> {
    match u64::from(width) * u64::from(height) {
        0 => Err(broken("it has no pixels")),
        pixels @ ..=MAX_PIXELS => Ok(pixels),
        _ => Err(format!(
            "has {width}x{height} pixels, and the limit is {} megapixels; shrink it",
            MAX_PIXELS / 1_000_000
        )),
    }
}

/// Multiplies alpha in, and shrinks the frame to about `pixels` if it has more.
pub(super) fn shrink(mut frame: RgbaImage, pixels: u64) -> RgbaImage {
    for [channels @ .., alpha] in frame.pixels_mut().map(|pixel| &mut pixel.0).filter(|pixel| pixel[3] < u8::MAX) {
        *channels = channels.map(|channel| ((u16::from(channel) * u16::from(*alpha) + 127) / 255) as u8);
    }
    let ratio = (pixels as f64 / (f64::from(frame.width()) * f64::from(frame.height()))).sqrt();
    let side = |side: u32| ((f64::from(side) * ratio).round() as u32).max(1);
    if ratio < 1.0 { imageops::thumbnail(&frame, side(frame.width()), side(frame.height())) } else { frame }
}

/// Resizes, and then turns against `rotation`, which the finished image undoes.
pub(in crate::art) fn resize(frame: &RgbaImage, width: u32, height: u32, rotation: u16) -> RgbaImage {
    // Averaging blocks first is far quicker on a large photograph, and looks the same.
    let is_large = frame.width() > 3 * width && frame.height() > 3 * height;
    let coarse = is_large.then(|| imageops::thumbnail(frame, 2 * width, 2 * height));
    let resized: RgbaImage = imageops::resize(coarse.as_ref().unwrap_or(frame), width, height, FilterType::Triangle);
    match rotation {
        90 => imageops::rotate270(&resized),
        180 => imageops::rotate180(&resized),
        270 => imageops::rotate90(&resized),
        _ => resized,
    }
}

/// A pixel of a picture, with its alpha divided out.
pub(in crate::art) fn color(&Rgba([r, g, b, alpha]): &Rgba<u8>) -> Color {
    let whole = |channel: u8| (u16::from(channel) * 255).checked_div(alpha.into()).unwrap_or(255).min(255) as u8;
    Color { r: whole(r), g: whole(g), b: whole(b), alpha }
}
