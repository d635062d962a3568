//! A picture made ready for a symbol: square, turned, on white, and with its tones adjusted.

use std::array;
use std::sync::{Arc, Mutex, PoisonError};

use image::{Rgba, RgbaImage, imageops};

use super::options::{Art, Fit};
use super::picture::frame::resize;
use super::plane::Plane;
use crate::contrast::luma;
use crate::error::Error;

/// The share of pixels at each end that stretching the levels may clip.
const CLIPPED: f32 = 0.02;
/// A nearly flat picture is stretched no more than one of this range, or its noise would show.
const MIN_RANGE: f32 = 0.12;
/// A darker picture has its shadows lifted toward this mean, or the light modules would outshine it.
const MIN_MEAN: f32 = 0.4;
/// Sizes of the first frame are kept, for the next code, up to so many bytes.
const KEPT_BYTES: usize = 32_000_000;

pub(super) struct Scene<'a> {
    art: Art<'a>,
    /// Left, top, width and height of the part that shows, in the pixels of the frames.
    part: [u32; 4],
    /// What fills the square around a part that is not square.
    ground: Rgba<u8>,
    kept: Mutex<Vec<Arc<RgbaImage>>>,
}

/// What each of 256 levels becomes, from 0 to 1. All frames share it, so that an animation does not pulse.
pub(super) struct Curve([f32; 256]);

impl<'a> Scene<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let ((width, height), first) = (art.picture.size, &art.picture.frames[0]);
        let (kept_width, kept_height) = first.dimensions();
        let shorter = kept_width.min(kept_height);
        let part = match (art.crop, art.fit) {
            (None, Fit::Contain) => [0, 0, kept_width, kept_height],
            (None, Fit::Cover) => [(kept_width - shorter) / 2, (kept_height - shorter) / 2, shorter, shorter],
            (Some([left, top, side]), _)
                if side == 0 || left.saturating_add(side) > width || top.saturating_add(side) > height =>
            {
                return Err(Error::Invalid(format!(
                    "the crop must be a square within the picture's {width}x{height} pixels"
                )));
            }
            (Some([left, top, side]), _) => {
                let shrunk = |pixels, kept, whole| (u64::from(pixels) * u64::from(kept) / u64::from(whole)) as u32;
                let side = shrunk(side, kept_width, width).max(1);
                [shrunk(left, kept_width, width), shrunk(top, kept_height, height), side, side]
            }
        };
        Ok(Self { art, part, ground: ground(first), kept: Mutex::default() })
    }

    /// One frame at `side` pixels a side. Read its pixels with [`Curve::color`] or [`Curve::grey`].
    pub fn frame(&self, frame: usize, side: usize) -> Arc<RgbaImage> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(square) = kept().iter().find(|square| frame == 0 && square.width() as usize == side) {
            return square.clone();
        }
        let (square, mut kept) = (Arc::new(self.square(frame, side as u32)), kept());
        if frame == 0 && kept.iter().chain([&square]).map(|square| square.len()).sum::<usize>() <= KEPT_BYTES {
            kept.push(square.clone());
        }
        square
    }

    fn square(&self, frame: usize, side: u32) -> RgbaImage {
        let [left, top, width, height] = self.part;
        let part = imageops::crop_imm(&self.art.picture.frames[frame], left, top, width, height).to_image();
        let fitted = |pixels: u32| ((u64::from(pixels) * u64::from(side) / u64::from(width.max(height))) as u32).max(1);
        let part = resize(&part, fitted(width), fitted(height), self.art.rotation);
        if width == height {
            return part;
        }
        let mut square = RgbaImage::from_pixel(side, side, self.ground);
        imageops::replace(&mut square, &part, ((side - part.width()) / 2).into(), ((side - part.height()) / 2).into());
        square
    }

    /// The picture's own tones, but for the contrast and brightness that were asked for.
    pub fn true_tones(&self) -> Curve {
        self.adjusted(|level| level)
    }

    /// The same once they are spread from black to white, for methods that have only those two.
    pub fn stretched_tones(&self) -> Curve {
        let unadjusted = Curve(array::from_fn(|value| value as f32 / 255.0));
        let planes = some_frames(self.art.picture.frames()).map(|frame| self.plane(frame, 48, &unadjusted));
        self.adjusted(auto_levels(planes.flat_map(|plane| plane.values).collect()))
    }

    fn adjusted(&self, first: impl Fn(f32) -> f32) -> Curve {
        let Art { contrast, brightness, .. } = self.art;
        Curve(array::from_fn(|value| {
            (0.5 + contrast * (first(value as f32 / 255.0) - 0.5) + brightness).clamp(0.0, 1.0)
        }))
    }

    /// The grey levels of one frame.
    pub fn plane(&self, frame: usize, side: usize, tones: &Curve) -> Plane {
        Plane { side, values: self.frame(frame, side).pixels().map(|&pixel| tones.grey(pixel)).collect() }
    }

    /// The mean of the first `frames`.
    pub fn mean_plane(&self, frames: usize, side: usize, tones: &Curve) -> Plane {
        let planes: Vec<Plane> = some_frames(frames).map(|frame| self.plane(frame, side, tones)).collect();
        Plane::new(side, |x, y| planes.iter().map(|plane| plane.get(x, y)).sum::<f32>() / planes.len() as f32)
    }
}

impl Curve {
    pub fn color(&self, pixel: Rgba<u8>) -> [f32; 3] {
        flattened(pixel).map(|channel| self.0[usize::from(channel)])
    }

    pub fn grey(&self, pixel: Rgba<u8>) -> f32 {
        self.0[usize::from((luma(flattened(pixel).map(f32::from)) + 0.5) as u8)]
    }
}

/// A pixel, which has its alpha multiplied in, on white.
fn flattened(Rgba([r, g, b, alpha]): Rgba<u8>) -> [u8; 3] {
    [r, g, b].map(|channel| channel.saturating_add(u8::MAX - alpha))
}

/// The colour that continues a picture: that of its corners if they agree, and otherwise white.
fn ground(frame: &RgbaImage) -> Rgba<u8> {
    let (right, bottom) = (frame.width() - 1, frame.height() - 1);
    let corners = [(0, 0), (right, 0), (0, bottom), (right, bottom)].map(|corner| frame[corner]);
    let is_like_the_first = |corner: &Rgba<u8>| corner.0.iter().zip(corners[0].0).all(|(a, b)| a.abs_diff(b) < 16);
    if corners.iter().all(is_like_the_first) { corners[0] } else { Rgba([u8::MAX; 4]) }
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
    let missing = (MIN_RANGE - (white - black)).max(0.0);
    let stretch = move |level: f32| ((level - black + missing * black) / (white - black + missing)).clamp(0.0, 1.0);
    let mean = levels.iter().map(|&level| stretch(level)).sum::<f32>() / levels.len() as f32;
    let gamma = (MIN_MEAN.ln() / mean.clamp(0.1, MIN_MEAN).ln()).min(1.0);
    move |level| stretch(level).powf(gamma)
}
