//! A picture made ready for a symbol: cropped, turned, on white, and with its tones adjusted.

use std::array;

use image::imageops;

use super::options::Art;
use super::picture::frame::resize;
use super::plane::Plane;
use crate::contrast::luma;
use crate::error::Error;

/// The share of pixels at each end that stretching the levels may clip.
const CLIPPED: f32 = 0.02;
/// A nearly flat picture is stretched no more than one of this range, or its noise would show.
const LEAST_RANGE: f32 = 0.12;
/// A darker picture has its shadows lifted toward this mean, or the light modules would outshine it.
const LEAST_MEAN: f32 = 0.4;

pub(super) struct Scene<'a> {
    pub art: Art<'a>,
    /// Left, top and side, in the pixels of the frames.
    crop: [u32; 3],
    /// What each grey level becomes. All frames share it, so that an animation does not pulse.
    curve: [f32; 256],
}

impl<'a> Scene<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let (width, height) = art.picture.size;
        let shorter = width.min(height);
        let [left, top, side] = art.crop.unwrap_or([(width - shorter) / 2, (height - shorter) / 2, shorter]);
        if side == 0 || left.saturating_add(side) > width || top.saturating_add(side) > height {
            return Err(Error::Invalid(format!(
                "the crop must be a square within the picture's {width}x{height} pixels"
            )));
        }
        let (kept_width, kept_height) = art.picture.frames[0].dimensions();
        let shrunk =
            |pixels: u32, kept: u32, whole: u32| (u64::from(pixels) * u64::from(kept) / u64::from(whole)) as u32;
        let crop =
            [shrunk(left, kept_width, width), shrunk(top, kept_height, height), shrunk(side, kept_width, width).max(1)];

        let unadjusted = Self { art, crop, curve: array::from_fn(|value| value as f32 / 255.0) };
        let levels = some_frames(art.picture.frames()).flat_map(|frame| unadjusted.plane(frame, 48).values).collect();
        let curve = unadjusted.curve.map(auto_levels(levels));
        Ok(Self {
            curve: curve.map(|level| (0.5 + art.contrast * (level - 0.5) + art.brightness).clamp(0.0, 1.0)),
            ..unadjusted
        })
    }

    /// The colours of one frame, row by row, at `side` pixels a side. Each comes with its adjusted grey level.
    pub fn colors(&self, frame: usize, side: usize) -> impl Iterator<Item = ([f32; 3], f32)> {
        let [left, top, size] = self.crop;
        let square = imageops::crop_imm(&self.art.picture.frames[frame], left, top, size, size).to_image();
        let pixels = resize(&square, side as u32, side as u32, self.art.rotation).into_raw();
        (0..side * side).map(move |at| {
            let ground = u8::MAX - pixels[4 * at + 3];
            let color = array::from_fn(|channel| f32::from(pixels[4 * at + channel].saturating_add(ground)) / 255.0);
            (color, self.curve[usize::from((255.0 * luma(color) + 0.5) as u8)])
        })
    }

    pub fn plane(&self, frame: usize, side: usize) -> Plane {
        Plane { side, values: self.colors(frame, side).map(|(_, level)| level).collect() }
    }

    /// The mean of the first `frames`.
    pub fn mean_plane(&self, frames: usize, side: usize) -> Plane {
        let planes: Vec<Plane> = some_frames(frames).map(|frame| self.plane(frame, side)).collect();
        Plane::new(side, |x, y| planes.iter().map(|plane| plane.get(x, y)).sum::<f32>() / planes.len() as f32)
    }
}

/// Up to 16 of the `frames`, spread over the animation.
fn some_frames(frames: usize) -> impl Iterator<Item = usize> {
    (0..frames).step_by(frames.div_ceil(16))
}

/// The curve that spreads `levels` from black to white.
fn auto_levels(mut levels: Vec<f32>) -> impl Fn(f32) -> f32 {
    levels.sort_by(f32::total_cmp);
    let clipped = (CLIPPED * levels.len() as f32) as usize;
    let (black, white) = (levels[clipped], levels[levels.len() - 1 - clipped]);
    // A range that has to be widened is widened so that a flat picture keeps its level.
    let missing = (LEAST_RANGE - (white - black)).max(0.0);
    let stretch = move |level: f32| ((level - black + missing * black) / (white - black + missing)).clamp(0.0, 1.0);
    let mean = levels.iter().map(|&level| stretch(level)).sum::<f32>() / levels.len() as f32;
    let gamma = (LEAST_MEAN.ln() / mean.clamp(0.1, LEAST_MEAN).ln()).min(1.0);
    move |level| stretch(level).powf(gamma)
}
