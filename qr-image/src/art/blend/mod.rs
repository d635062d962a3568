//! Blends: the picture keeps its colours, and a soft dot is drawn on each module where the picture is too light or too
//! dark.

mod dots;

use qr_core::QrBuf;
use qr_core::render::Color;
use qr_core::stages::Role;
use rayon::prelude::*;

use self::dots::{Dots, SAMPLES};
use super::fitted::{FittedPicture, ToneCurve};
use super::model::perceptual_error::View;
use super::model::plane::{Plane, gaussian};
use super::options::Art;
use super::parts::Parts;
use super::render::{Drawing, Job, Renderer};
use super::steering::symbol::BaseSymbol;
use super::steering::{Steerer, Target};
use crate::color::luma;
use crate::draw::raster::{Pixels, Raster};
use crate::error::Error;
use crate::geometry::{Geometry, Scaling};

const SCALING: Scaling = Scaling { default: 12, step: 1 };
/// The number of attempts in the steering search. More attempts hardly improve the result.
const ATTEMPTS: usize = 120;

/// The grey level on which a dark dot and a light dot are equally visible.
const NEUTRAL_LEVEL: f32 = 0.57;
/// How much more a module counts in steering if the picture has detail there.
const DETAIL_WEIGHT: f32 = 6.0;
/// How much more a module counts in steering if it is near the centre.
const CENTRE_WEIGHT: f32 = 1.5;
/// When dithering, steering also compares a blurred view of the modules with the picture, so that the density of dark
/// modules follows the picture's tones.
const DENSITY: &[View] = &[View { weight: 2.0, sigma: 1.3 }];

pub(super) struct Blend<'a> {
    picture: FittedPicture<'a>,
    tones: ToneCurve,
}

impl<'a> Blend<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let picture = FittedPicture::new(art)?;
        Ok(Self { tones: picture.original_tones(), picture })
    }
}

impl Renderer for Blend<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Parts, Error> {
        let symbol = BaseSymbol::for_picture(job.encoder, job.data, job.art.steering)?;
        // Check the image size now, so that a size that is out of range is reported before the slow steering search.
        job.geometry(symbol.layout.version(), SCALING)?;
        // All frames share one symbol, so that the dots do not flicker.
        let mean_frame = self.picture.mean_grey(job.frames(), symbol.side() * SAMPLES, &self.tones);
        let steerer = Steerer::new(&symbol, ATTEMPTS)?;
        job.draw_until_it_scans(SCALING, |attempt| {
            let code =
                steerer.steer(&steering_target(&mean_frame, job.art.dither).avoiding(attempt.false_finders), None)?;
            Ok(BlendDrawing { blend: self, job, roles: &symbol.roles, code, strength: attempt.strength })
        })
    }
}

/// Builds the target for steering.
///
/// A module that matches the picture's tone needs only a small dot, or none. Not every module can match, so steering
/// favours the modules on edges in the picture and near the centre, where faces and lettering tend to be.
fn steering_target(picture: &Plane, dither: bool) -> Target {
    let levels = picture.block_means(SAMPLES);
    let blur = |plane: &Plane| plane.blur(&gaussian(0.8, 2), 0.5);
    let (means, mean_squares) = (blur(&levels), blur(&picture.map(|level| level * level).block_means(SAMPLES)));
    let light_costs = Plane::new(levels.side, |x, y| {
        let deviation = (mean_squares.get(x, y) - means.get(x, y).powi(2)).max(0.0).sqrt();
        let [dx, dy] = [x, y].map(|module| (module as f32 + 0.5) / levels.side as f32 - 0.5);
        let weight = (1.0 + DETAIL_WEIGHT * deviation) * (1.0 + CENTRE_WEIGHT * (0.4 - dx.hypot(dy)));
        2.0 * weight * (NEUTRAL_LEVEL - levels.get(x, y))
    });
    // A flat area keeps a few modules of the opposite colour, which a reader needs to find its threshold.
    let density = levels.map(|level| (0.5 + 2.0 * (level - NEUTRAL_LEVEL)).clamp(0.36, 0.74));
    Target { levels: density, views: if dither { DENSITY } else { &[] }, light_costs: Some(light_costs) }
}

struct BlendDrawing<'a> {
    blend: &'a Blend<'a>,
    job: &'a Job<'a>,
    roles: &'a [Role],
    code: QrBuf,
    strength: f32,
}

impl Drawing for BlendDrawing<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize, geometry: Geometry) -> Result<Raster, Error> {
        let (Blend { picture, tones }, side) = (self.blend, self.code.width());
        let Geometry { width, height, margin, scale, .. } = geometry;
        let dots = Dots::fit(&self.code, self.roles, &picture.grey(frame, side * SAMPLES, tones), self.strength);
        let source = picture.frame(frame, side * scale);
        let mut pixels = vec![Color::WHITE; width * height];
        pixels.par_chunks_mut(width).skip(margin).take(side * scale).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row[margin..][..side * scale].iter_mut().enumerate() {
                let color = tones.color(source[(x as u32, y as u32)]);
                *pixel = with_luma(color, dots.level(luma(color), x, y, scale));
            }
        });
        let mut raster = Raster::new(geometry, Pixels::TrueColor(pixels));
        self.job.paint_custom_eyes(&mut raster, &self.code, geometry)?;
        Ok(raster)
    }
}

/// Changes the brightness of `color` to `level`. The hue is kept, and as much of the chroma as stays within gamut.
fn with_luma(color: [f32; 3], level: f32) -> Color {
    let old_level = luma(color);
    let chroma = color.map(|channel| channel - old_level);
    let max_factor =
        |offset: f32| if offset < 0.0 { level / -offset } else { (1.0 - level) / offset.max(f32::EPSILON) };
    let factor = chroma.map(max_factor).into_iter().fold(1.0, f32::min);
    let [r, g, b] = chroma.map(|offset| (255.0 * (level + factor * offset) + 0.5) as u8);
    Color::rgb(r, g, b)
}
