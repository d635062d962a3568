//! Detects a logo that vanishes against the background, such as one that was made for a dark page.

use image::{Rgba, RgbaImage};
use qr_core::__private::blend;
use qr_core::render::Color;

use crate::art::picture::pixels::{resize, unpremultiply};
use crate::color::on_white;
use crate::warning::Warning;

/// A pixel is visible if one of its channels differs from the background by this much, out of 1.
const MIN_VISIBLE_DIFFERENCE: f32 = 0.1;
/// A logo counts as visible if at least one in this many of its painted pixels is visible.
const PIXELS_PER_VISIBLE_PIXEL: usize = 500;
/// The number of samples along each side of the logo while its separate parts are found.
const SAMPLES: u32 = 128;
/// The parts that vanish get a warning if they have this share of the painted area. Less may be a stray speck.
const MIN_VANISHED_SHARE: f32 = 0.05;

/// Returns a warning if all of the logo, or a separate part of it, vanishes against the `light` colour.
///
/// A blank logo that is fully opaque is assumed to be deliberate, for example to leave room for a stamp.
pub(super) fn warning(frames: &[RgbaImage], light: Color) -> Option<Warning> {
    let background = on_white(light);
    let is_visible = |pixel: &Rgba<u8>| {
        let drawn = on_white(blend(unpremultiply(pixel), light, 1.0));
        drawn.iter().zip(background).any(|(drawn, background)| (drawn - background).abs() >= MIN_VISIBLE_DIFFERENCE)
    };
    let pixels = || frames.iter().flat_map(RgbaImage::pixels);
    let painted = || pixels().filter(|pixel| pixel[3] > 0);
    let needed = painted().count().div_ceil(PIXELS_PER_VISIBLE_PIXEL);
    if pixels().all(|pixel| pixel[3] == u8::MAX) {
        None
    } else if painted().filter(|pixel| is_visible(pixel)).take(needed).count() < needed {
        Some(Warning::InvisibleLogo)
    } else {
        (vanished_share(&frames[0], &is_visible) >= MIN_VANISHED_SHARE).then_some(Warning::PartlyInvisibleLogo)
    }
}

/// The share of the painted area that is not connected to any visible pixel.
///
/// White lettering beside a coloured mark counts as vanished. A white tile or fill that touches the mark does not.
fn vanished_share(frame: &RgbaImage, is_visible: &dyn Fn(&Rgba<u8>) -> bool) -> f32 {
    let samples = resize(frame, SAMPLES, SAMPLES, 0);
    let is_solid = |pixel: &Rgba<u8>| pixel[3] >= 128;
    let mut is_reached: Vec<bool> = samples.pixels().map(is_visible).collect();
    // This is a flood fill through the painted samples, which starts from all the visible ones.
    let mut pending: Vec<_> = samples.enumerate_pixels().filter(|it| is_visible(it.2)).map(|it| (it.0, it.1)).collect();
    while let Some((x, y)) = pending.pop() {
        for (x, y) in [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)] {
            if samples.get_pixel_checked(x, y).is_some_and(is_solid) && !is_reached[(y * SAMPLES + x) as usize] {
                is_reached[(y * SAMPLES + x) as usize] = true;
                pending.push((x, y));
            }
        }
    }
    let solid = || samples.pixels().zip(&is_reached).filter(|(pixel, _)| is_solid(pixel));
    solid().filter(|(_, is_reached)| !**is_reached).count() as f32 / solid().count().max(1) as f32
}
