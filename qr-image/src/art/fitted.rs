//! A picture fitted to a symbol: cropped or padded to a square, rotated, put on white, and with its tones adjusted.

use std::array;
use std::sync::Arc;

use image::{Rgba, RgbaImage, imageops};

use super::model::plane::Plane;
use super::options::{Art, Fit};
use super::picture::pixels::{ResizeCache, resize};
use crate::color::luma;
use crate::error::Error;

/// Stretching the tones may clip this fraction of the pixels to black, and as many to white.
const CLIPPED_FRACTION: f32 = 0.02;
/// A picture with a narrower range of tones is stretched as if it had this range, so that its noise is not amplified.
const MIN_RANGE: f32 = 0.12;
/// A picture whose mean level is below this is brightened toward it. Otherwise the light modules would hide the
/// picture's dark details.
const MIN_MEAN: f32 = 0.4;

pub(crate) struct FittedPicture<'a> {
    art: Art<'a>,
    /// The left, top, width and height of the part that is shown, in the pixels of the stored frames.
    region: [u32; 4],
    /// The colour that pads a region that is not square.
    background: Rgba<u8>,
    cache: ResizeCache,
}

/// Maps each of 256 levels to a level from 0 to 1. All frames share one curve, so that the brightness of an animation
/// does not vary from frame to frame.
pub(crate) struct ToneCurve([f32; 256]);

impl<'a> FittedPicture<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let ((width, height), first) = (art.picture.original_size, &art.picture.frames[0]);
        let (stored_width, stored_height) = first.dimensions();
        let shorter = stored_width.min(stored_height);
        let region = match (art.crop, art.fit) {
            (None, Fit::Contain) => [0, 0, stored_width, stored_height],
            (None, Fit::Cover) => [(stored_width - shorter) / 2, (stored_height - shorter) / 2, shorter, shorter],
            (Some([left, top, side]), _)
                if side == 0 || left.saturating_add(side) > width || top.saturating_add(side) > height =>
            {
                return Err(Error::Invalid(format!(
                    "the crop must be a square within the picture's {width}x{height} pixels"
                )));
            }
            (Some([left, top, side]), _) => {
                let scaled =
                    |pixels, stored, original| (u64::from(pixels) * u64::from(stored) / u64::from(original)) as u32;
                let side = scaled(side, stored_width, width).max(1);
                [scaled(left, stored_width, width), scaled(top, stored_height, height), side, side]
            }
        };
        Ok(Self { art, region, background: corner_color(first), cache: ResizeCache::default() })
    }

    /// One frame as a square of `side` pixels. Read its pixels with [`ToneCurve::color`] or [`ToneCurve::grey`].
    pub fn frame(&self, frame: usize, side: usize) -> Arc<RgbaImage> {
        self.cache.get(frame, [side as u32; 2], &|| self.square(frame, side as u32))
    }

    fn square(&self, frame: usize, side: u32) -> RgbaImage {
        let [left, top, width, height] = self.region;
        let part = imageops::crop_imm(&self.art.picture.frames[frame], left, top, width, height).to_image();
        let fitted = |pixels: u32| ((u64::from(pixels) * u64::from(side) / u64::from(width.max(height))) as u32).max(1);
        let part = resize(&part, fitted(width), fitted(height), self.art.rotation);
        if width == height {
            return part;
        }
        let mut square = RgbaImage::from_pixel(side, side, self.background);
        imageops::replace(&mut square, &part, ((side - part.width()) / 2).into(), ((side - part.height()) / 2).into());
        square
    }

    /// The curve that applies only the user's contrast and brightness.
    pub fn original_tones(&self) -> ToneCurve {
        self.tone_curve(|level| level)
    }

    /// The curve that stretches the picture's tones to the full range from black to white, and then applies the user's
    /// contrast and brightness. Halftones and QArt use it, because they have only two colours.
    pub fn stretched_tones(&self) -> ToneCurve {
        let identity = ToneCurve(array::from_fn(|value| value as f32 / 255.0));
        let thumbnails = sample_frames(self.art.picture.frames()).map(|frame| self.grey(frame, 48, &identity));
        self.tone_curve(auto_levels(thumbnails.flat_map(|plane| plane.values).collect()))
    }

    /// The curve that applies `base`, and then the user's contrast and brightness.
    fn tone_curve(&self, base: impl Fn(f32) -> f32) -> ToneCurve {
        let Art { contrast, brightness, .. } = self.art;
        ToneCurve(array::from_fn(|value| {
            (0.5 + contrast * (base(value as f32 / 255.0) - 0.5) + brightness).clamp(0.0, 1.0)
        }))
    }

    /// The grey levels of one frame.
    pub fn grey(&self, frame: usize, side: usize, tones: &ToneCurve) -> Plane {
        Plane { side, values: self.frame(frame, side).pixels().map(|&pixel| tones.grey(pixel)).collect() }
    }

    /// The grey levels, averaged over the first `frames` frames.
    pub fn mean_grey(&self, frames: usize, side: usize, tones: &ToneCurve) -> Plane {
        let planes: Vec<Plane> = sample_frames(frames).map(|frame| self.grey(frame, side, tones)).collect();
        Plane::new(side, |x, y| planes.iter().map(|plane| plane.get(x, y)).sum::<f32>() / planes.len() as f32)
    }
}

impl ToneCurve {
    pub fn color(&self, pixel: Rgba<u8>) -> [f32; 3] {
        flatten(pixel).map(|channel| self.0[usize::from(channel)])
    }

    pub fn grey(&self, pixel: Rgba<u8>) -> f32 {
        self.0[usize::from((luma(flatten(pixel).map(f32::from)) + 0.5) as u8)]
    }
}

/// Composites a pixel with premultiplied alpha on white.
fn flatten(Rgba([r, g, b, alpha]): Rgba<u8>) -> [u8; 3] {
    [r, g, b].map(|channel| channel.saturating_add(u8::MAX - alpha))
}

/// The colour of the frame's four corners if they are alike, and otherwise white.
fn corner_color(frame: &RgbaImage) -> Rgba<u8> {
    let (right, bottom) = (frame.width() - 1, frame.height() - 1);
    let corners = [(0, 0), (right, 0), (0, bottom), (right, bottom)].map(|corner| frame[corner]);
    let is_like_the_first = |corner: &Rgba<u8>| corner.0.iter().zip(corners[0].0).all(|(a, b)| a.abs_diff(b) < 16);
    if corners.iter().all(is_like_the_first) { corners[0] } else { Rgba([u8::MAX; 4]) }
}

/// The indices of up to 16 frames, spread evenly over the animation.
fn sample_frames(frames: usize) -> impl Iterator<Item = usize> {
    (0..frames).step_by(frames.div_ceil(16))
}

/// The function that stretches `levels` to the full range from black to white, and brightens them if they are still
/// dark.
fn auto_levels(mut levels: Vec<f32>) -> impl Fn(f32) -> f32 {
    levels.sort_by(f32::total_cmp);
    let clipped = (CLIPPED_FRACTION * levels.len() as f32) as usize;
    let (black, white) = (levels[clipped], levels[levels.len() - 1 - clipped]);
    // A range that is too narrow is widened in such a way that a flat picture keeps its level.
    let missing = (MIN_RANGE - (white - black)).max(0.0);
    let stretch = move |level: f32| ((level - black + missing * black) / (white - black + missing)).clamp(0.0, 1.0);
    let mean = levels.iter().map(|&level| stretch(level)).sum::<f32>() / levels.len() as f32;
    let gamma = (MIN_MEAN.ln() / mean.clamp(0.1, MIN_MEAN).ln()).min(1.0);
    move |level| stretch(level).powf(gamma)
}
