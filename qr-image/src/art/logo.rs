//! A logo in the centre, in a symbol that can spare the codewords under it.

use std::collections::HashSet;

use image::RgbaImage;
use qr_core::render::Color;
use qr_core::stages::{Data, Layout, Pattern, Role};
use qr_core::{Encoder, Level, Qr, Version};

use super::Art;
use super::scene::resize;
use super::symbol::{self, Symbol};
use crate::canvas::Geometry;
use crate::contrast::mix;
use crate::raster::{Pixels, Raster};
use crate::{Error, Format, shape};

/// A symbol grows by at most this many versions. Past that its modules are the worse risk.
const MOST_GROWTH: u8 = 10;
/// Samples along a module, to find the modules that the logo touches.
const SAMPLES: usize = 8;
/// The clear rim around the logo, in samples.
const RIM: usize = 2;
/// Fainter pixels than this leave a module as it is.
const FAINTEST: u8 = 24;

pub(super) struct Logo<'a> {
    art: &'a Art<'a>,
    /// Opaque wherever any frame is.
    silhouette: RgbaImage,
}

impl<'a> Logo<'a> {
    pub fn new(art: &'a Art<'a>) -> Self {
        let frames = &art.picture.frames;
        let (width, height) = fitted(&frames[0], 256);
        let mut silhouette = RgbaImage::new(width, height);
        for frame in frames {
            for (all, one) in silhouette.pixels_mut().zip(resize(frame, width, height, 0).pixels()) {
                all[3] = all[3].max(one[3]);
            }
        }
        Self { art, silhouette }
    }

    /// The smallest symbol that is safe, and the lowest level in it that is.
    pub fn symbol(&self, encoder: Encoder, data: Data<'_>, strength: f32) -> Result<Symbol, Error> {
        let (least, asked) = symbol::measure(encoder, data)?;
        let levels = Level::ALL
            .into_iter()
            .filter(|&level| level == asked.level() || level > asked.level() && !self.art.keep_level);
        let mut candidates = Vec::new();
        for (number, level) in
            (least..=least + MOST_GROWTH).flat_map(|number| levels.clone().map(move |level| (number, level)))
        {
            let encoder = encoder.min_version(number).level(level);
            if let Ok((found, fit)) = symbol::measure(encoder, data)
                && found == number
            {
                let layout = Layout::new(fit.version(), fit.level())?;
                candidates.push((encoder, layout, shape::roles(&layout)?));
            }
        }
        let first_safe = |percent| {
            candidates.iter().find(|(_, layout, roles)| {
                is_safe(layout, roles, &self.covered(layout.version().width(), percent), strength)
            })
        };
        match first_safe(self.art.logo_size) {
            Some((encoder, ..)) => Symbol::plain(*encoder, data),
            // The search stops at 75%: only a sliver could be safe beyond that.
            None => Err(Error::LogoTooLarge {
                safe_percent: (1..self.art.logo_size.min(75)).rev().find(|&percent| first_safe(percent).is_some()),
            }),
        }
    }

    /// For each module, whether the logo or its rim touches it.
    fn covered(&self, side: usize, percent: u8) -> Vec<bool> {
        let (logo, left, top) = self.placed(&self.silhouette, side * SAMPLES, percent);
        let mut covered = vec![false; side * side];
        let around =
            |sample: usize| [sample.saturating_sub(RIM), sample + RIM].map(|sample| (sample / SAMPLES).min(side - 1));
        for (x, y, _) in logo.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] >= FAINTEST) {
            for row in around(top + y as usize) {
                around(left + x as usize).into_iter().for_each(|column| covered[row * side + column] = true);
            }
        }
        covered
    }

    /// `frame` at its size in a symbol of `pixels` a side, and its top left corner.
    fn placed(&self, frame: &RgbaImage, pixels: usize, percent: u8) -> (RgbaImage, usize, usize) {
        let (width, height) = fitted(frame, (pixels * usize::from(percent) / 100) as u32);
        let logo = resize(frame, width, height, self.art.rotation);
        let (left, top) = ((pixels - logo.width() as usize) / 2, (pixels - logo.height() as usize) / 2);
        (logo, left, top)
    }

    pub fn render(&self, code: &Qr, frame: usize, geometry: Geometry, format: Format) -> Result<Raster, Error> {
        let Geometry { width, height, margin, scale } = geometry;
        let (canvas, side) = (&self.art.canvas, code.width());
        let covered = self.covered(side, self.art.logo_size);
        let bars = canvas.shape.bars(code, |x, y| covered[y * side + x])?;
        let mut pixels: Vec<Color> = Raster::of_bars(canvas, geometry, &bars, format).colors().collect();
        let (logo, left, top) = self.placed(&self.art.picture.frames[frame], side * scale, self.art.logo_size);
        for (x, y, &image::Rgba([r, g, b, alpha])) in logo.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] > 0) {
            let [r, g, b] = [r, g, b].map(|channel| (u16::from(channel) * 255 / u16::from(alpha)).min(255) as u8);
            let pixel = &mut pixels[(margin + top + y as usize) * width + margin + left + x as usize];
            *pixel = mix(Color { r, g, b, alpha }, 1.0, *pixel);
        }
        Ok(Raster { width, height, pixels: Pixels::Direct(pixels) })
    }
}

/// The size of `frame` when its longer side has `longer` pixels.
fn fitted(frame: &RgbaImage, longer: u32) -> (u32, u32) {
    let side = |side: u32| {
        ((u64::from(side) * u64::from(longer) / u64::from(frame.width().max(frame.height()))) as u32).max(1)
    };
    (side(frame.width()), side(frame.height()))
}

/// Whether every block keeps a reserve of correction, and no pattern that readers need is hidden.
fn is_safe(layout: &Layout, roles: &[Role], covered: &[bool], strength: f32) -> bool {
    let mut spoiled = vec![HashSet::new(); layout.blocks()];
    for (role, _) in roles.iter().zip(covered).filter(|(_, is_covered)| **is_covered) {
        match *role {
            Role::Data(bit) | Role::Check(bit) => {
                _ = spoiled[usize::from(bit.block)].insert((matches!(role, Role::Data(_)), bit.codeword))
            }
            Role::Function(Pattern::Alignment) | Role::Remainder => {}
            Role::Function(_) => return false,
        }
    }
    // The smallest symbols hold check codewords back to catch wrong corrections (Table 9).
    let held_back = match (layout.version(), layout.level()) {
        (Version::Standard(1), Level::L) => 3,
        (Version::Standard(1), Level::M) | (Version::Standard(2), Level::L) => 2,
        (Version::Standard(1), _) | (Version::Standard(3), Level::L) => 1,
        _ => 0,
    };
    let restorable = (layout.check_len() - held_back) / 2;
    spoiled.iter().all(|codewords| codewords.len() as f32 <= (0.8 - 0.4 * strength) * restorable as f32)
}
