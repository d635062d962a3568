//! Operations on a decoded frame: the size limit, premultiplied alpha, and resizing.

use std::hint::black_box;
use std::sync::{Arc, Mutex, PoisonError};

use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};
use qr_core::render::Color;

use super::error::{DecodeError, broken};
use crate::draw::raster::{Pixels, Raster};

pub(super) const MAX_PIXELS: u64 = 120_000_000;
/// A larger picture is shrunk to this many pixels when it is read. A QR code cannot show more detail than that.
pub(super) const MAX_STORED_PIXELS: u64 = 6_000_000;
const MAX_CACHE_BYTES: usize = 32_000_000;

/// Returns the number of pixels, or an error if that is zero or over the limit.
pub(super) fn check_size(width: u32, height: u32) -> Result<u64, DecodeError> {
    match u64::from(width) * u64::from(height) {
        0 => Err(broken("it has no pixels")),
        pixels @ ..=MAX_PIXELS => Ok(pixels),
        _ => Err(DecodeError::OverLimit(format!(
            "has {width}x{height} pixels, but the limit is {} megapixels; shrink it",
            MAX_PIXELS / 1_000_000
        ))),
    }
}

/// Checks that the system would grant `bytes` for decoding, and the memory for shrinking and converting the result.
/// The decoders end the process if an allocation fails, so this must be asked first.
pub(super) fn check_memory(bytes: u64, pixels: u64) -> Result<(), DecodeError> {
    let bytes = bytes + 12 * pixels.min(MAX_STORED_PIXELS);
    let mut probe = Vec::<u8>::new();
    let is_granted = usize::try_from(bytes).is_ok_and(|len| probe.try_reserve_exact(len).is_ok());
    // Without this, the optimiser may remove an allocation that is never used.
    black_box(&mut probe);
    if is_granted { Ok(()) } else { Err(DecodeError::OutOfMemory(bytes)) }
}

/// Premultiplies the alpha of `frame`, and shrinks it to about `max_pixels` if it is larger.
pub(super) fn premultiply_and_shrink(mut frame: RgbaImage, max_pixels: u64) -> RgbaImage {
    frame.pixels_mut().for_each(premultiply);
    shrink(frame, max_pixels)
}

pub(super) fn premultiply(Rgba([channels @ .., alpha]): &mut Rgba<u8>) {
    if *alpha < u8::MAX {
        *channels = channels.map(|channel| ((u16::from(channel) * u16::from(*alpha) + 127) / 255) as u8);
    }
}

/// Shrinks `frame` to about `max_pixels` if it is larger.
pub(super) fn shrink(frame: RgbaImage, max_pixels: u64) -> RgbaImage {
    let ratio = (max_pixels as f64 / (f64::from(frame.width()) * f64::from(frame.height()))).sqrt();
    let scaled = |side: u32| ((f64::from(side) * ratio).round() as u32).max(1);
    if ratio < 1.0 { imageops::thumbnail(&frame, scaled(frame.width()), scaled(frame.height())) } else { frame }
}

/// The colour of a pixel that has premultiplied alpha.
pub(crate) fn unpremultiply(&Rgba([r, g, b, alpha]): &Rgba<u8>) -> Color {
    let divided = |channel: u8| (u16::from(channel) * 255).checked_div(alpha.into()).unwrap_or(255).min(255) as u8;
    Color { r: divided(r), g: divided(g), b: divided(b), alpha }
}

/// Converts a frame for the encoders. None of the original file's metadata, such as where a photograph was taken, is
/// passed on.
pub(crate) fn to_raster(frame: &RgbaImage) -> Raster {
    let pixels = Pixels::TrueColor(frame.pixels().map(unpremultiply).collect());
    Raster { width: frame.width() as usize, height: frame.height() as usize, dpi: None, pixels }
}

/// Resizes `frame`, and rotates it anticlockwise by `rotation`. The finished image is rotated clockwise by the same
/// angle, so the picture ends up upright.
pub(crate) fn resize(frame: &RgbaImage, width: u32, height: u32, rotation: u16) -> RgbaImage {
    // For a large photograph, averaging blocks of pixels first is much faster and looks the same.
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

/// Keeps the first frame at the sizes that have been asked for, so that a batch of codes resizes it only once.
#[derive(Default)]
pub(crate) struct ResizeCache(Mutex<Vec<([u32; 2], Arc<RgbaImage>)>>);

impl ResizeCache {
    /// Returns the cached image of this `frame` and `size`, or else the result of `resize`.
    pub fn get(&self, frame: usize, size: [u32; 2], resize: &dyn Fn() -> RgbaImage) -> Arc<RgbaImage> {
        if frame > 0 {
            return Arc::new(resize());
        }
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, image)) = entries().iter().find(|(key, _)| *key == size) {
            return image.clone();
        }
        // The lock is not held while resizing, so that other threads do not have to wait.
        let (image, mut entries) = (Arc::new(resize()), entries());
        let bytes = image.len() + entries.iter().map(|(_, cached)| cached.len()).sum::<usize>();
        if bytes <= MAX_CACHE_BYTES && entries.iter().all(|(key, _)| *key != size) {
            entries.push((size, image.clone()));
        }
        image
    }
}
