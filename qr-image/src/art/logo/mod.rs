//! A logo in the centre, in a symbol that can spare the codewords under it.

pub(super) mod options;

use std::collections::HashSet;

use image::RgbaImage;
use qr_core::render::Color;
use qr_core::stages::{Data, Layout, Pattern, Role};
use qr_core::{Encoder, Level, QrBuf, Version};

use self::options::LogoOptions;
use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::Art;
use super::picture::resize;
use super::symbol::{self, Symbol};
use crate::contrast::mix;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::{paint, shape};

const DEFAULT_SCALE: u16 = 12;
/// A symbol grows by at most this many versions. Past that its modules are the worse risk.
const MOST_GROWTH: u8 = 10;
/// Samples along a module, to find the modules that the logo touches.
const SAMPLES: usize = 8;
/// The clear rim around the logo, in samples.
const RIM: usize = 2;
/// Fainter pixels than this leave a module as it is.
const FAINTEST: u8 = 24;

impl Art<'_> {
    /// The longer side of a logo, in percent of the symbol's width. The default is 22.
    pub fn logo_size(self, percent: u8) -> Self {
        Self { logo: LogoOptions { size: percent, ..self.logo }, ..self }
    }

    /// Forbids raising the level to make room for a logo.
    pub fn keep_level(self, keep_level: bool) -> Self {
        Self { logo: LogoOptions { keep_level, ..self.logo }, ..self }
    }
}

pub(super) struct Logo<'a> {
    art: Art<'a>,
    /// Opaque wherever any frame is.
    silhouette: RgbaImage,
}

impl<'a> Logo<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let frames = &art.picture.frames;
        let (width, height) = fitted(&frames[0], 256);
        let mut silhouette = RgbaImage::new(width, height);
        for frame in frames {
            for (all, one) in silhouette.pixels_mut().zip(resize(frame, width, height, 0).pixels()) {
                all[3] = all[3].max(one[3]);
            }
        }
        Ok(Self { art, silhouette })
    }

    /// The smallest symbol that is safe, and the lowest level in it that is.
    fn symbol(&self, encoder: Encoder, data: Data<'_>, strength: f32) -> Result<Symbol, Error> {
        let (least, asked) = symbol::measure(encoder, data)?;
        let levels = Level::ALL
            .into_iter()
            .filter(|&level| level == asked.level() || level > asked.level() && !self.art.logo.keep_level);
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
        match first_safe(self.art.logo.size) {
            Some((encoder, ..)) => Symbol::plain(*encoder, data),
            // The search stops at 75%: only a sliver could be safe beyond that.
            None => Err(Error::LogoTooLarge {
                safe_percent: (1..self.art.logo.size.min(75)).rev().find(|&percent| first_safe(percent).is_some()),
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
}

impl Technique for Logo<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        job.until_it_scans(|strength| {
            let symbol = self.symbol(job.encoder, job.data, strength)?;
            let geometry = job.geometry(symbol.layout.version(), DEFAULT_SCALE, 1)?;
            let (code, canvas, side) = (symbol.code(symbol.mask, |_| false)?, &self.art.canvas, symbol.side());
            let covered = self.covered(side, self.art.logo.size);
            let layers = canvas.style.layers(&code, |x, y| covered[y * side + x])?;
            Ok(Cleared {
                logo: self,
                modules: paint::layers(canvas.style.light, &layers, geometry, job.format),
                code,
                geometry,
            })
        })
    }
}

/// A symbol with room made for the logo.
struct Cleared<'a> {
    logo: &'a Logo<'a>,
    code: QrBuf,
    geometry: Geometry,
    modules: Raster,
}

impl Drawing for Cleared<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let (Geometry { width, margin, scale, .. }, art) = (self.geometry, &self.logo.art);
        let mut pixels: Vec<Color> = self.modules.colors().collect();
        let (logo, left, top) = self.logo.placed(&art.picture.frames[frame], self.code.width() * scale, art.logo.size);
        for (x, y, &image::Rgba([r, g, b, alpha])) in logo.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] > 0) {
            let [r, g, b] = [r, g, b].map(|channel| (u16::from(channel) * 255 / u16::from(alpha)).min(255) as u8);
            let pixel = &mut pixels[(margin + top + y as usize) * width + margin + left + x as usize];
            *pixel = mix(Color { r, g, b, alpha }, 1.0, *pixel);
        }
        Ok(self.geometry.raster(Samples::Direct(pixels)))
    }

    fn exact_colors(&self) -> [Color; 2] {
        [self.logo.art.canvas.style.dark, self.logo.art.canvas.style.light]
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
