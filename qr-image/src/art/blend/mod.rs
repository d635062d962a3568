//! A picture in its own colours, under a soft dot for each module that needs one.

mod dots;

use qr_core::QrBuf;
use qr_core::render::Color;
use qr_core::stages::Role;
use rayon::prelude::*;

use self::dots::{Dots, SAMPLES};
use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::mismatch::Views;
use super::options::Art;
use super::plane::{Plane, gaussian};
use super::scene::{Curve, Scene};
use super::steer::{Goal, Steerer};
use super::symbol::Symbol;
use crate::contrast::luma;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::shape::Shape;

const DEFAULT_SCALE: u16 = 12;
/// Steering gains little from more.
const ATTEMPTS: usize = 120;

/// The grey in which a dark dot and a light one cost the same.
const EVEN_LEVEL: f32 = 0.57;
/// How much more a module counts for the spread of the levels around it, and for being near the centre.
const DETAIL_WEIGHT: f32 = 6.0;
const CENTRE_WEIGHT: f32 = 1.5;
/// How much the density of modules counts beside that, and over what distance.
const DENSITY: Views<'_> = &[(2.0, 1.3)];

pub(super) struct Blend<'a> {
    scene: Scene<'a>,
    tones: Curve,
}

impl<'a> Blend<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.canvas.style.shape != Shape::Square {
            return Err(Error::invalid("a blend has no module shape; leave it out, or use QArt or a logo"));
        }
        let scene = Scene::new(art)?;
        Ok(Self { tones: scene.true_tones(), scene })
    }
}

impl Technique for Blend<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let geometry = job.geometry(symbol.layout.version(), DEFAULT_SCALE, 1)?;
        // One symbol for all frames keeps them from flickering.
        let typical = self.scene.mean_plane(job.frames(), symbol.side() * SAMPLES, &self.tones);
        let code = Steerer::new(&symbol, ATTEMPTS)?.steer(&goal(&typical, job.art.dither), None)?;
        job.until_it_scans(|strength| {
            Ok(Dotted { blend: self, art: job.art, roles: &symbol.roles, code: &code, geometry, strength })
        })
    }
}

/// A module costs little if it has the picture's tone there, since its dot is then small or unseen.
/// Not all can, so those count most that lie on edges and near the centre, as eyes and lettering do.
fn goal(picture: &Plane, dither: bool) -> Goal {
    let levels = picture.means(SAMPLES);
    let nearby = |plane: &Plane| plane.blur(&gaussian(0.8, 2), 0.5);
    let (means, squares) = (nearby(&levels), nearby(&picture.map(|level| level * level).means(SAMPLES)));
    let prices = Plane::new(levels.side, |x, y| {
        let detail = (squares.get(x, y) - means.get(x, y).powi(2)).max(0.0).sqrt();
        let [across, down] = [x, y].map(|place| (place as f32 + 0.5) / levels.side as f32 - 0.5);
        let weight = (1.0 + DETAIL_WEIGHT * detail) * (1.0 + CENTRE_WEIGHT * (0.4 - across.hypot(down)));
        2.0 * weight * (EVEN_LEVEL - levels.get(x, y))
    });
    // A few modules of the other kind give a reader its threshold in a flat area.
    let density = levels.map(|level| (0.5 + 2.0 * (level - EVEN_LEVEL)).clamp(0.36, 0.74));
    Goal { levels: density, views: if dither { DENSITY } else { &[] }, prices: Some(prices) }
}

struct Dotted<'a> {
    blend: &'a Blend<'a>,
    art: &'a Art<'a>,
    roles: &'a [Role],
    code: &'a QrBuf,
    geometry: Geometry,
    strength: f32,
}

impl Drawing for Dotted<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        self.code
    }

    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let (Blend { scene, tones }, side) = (self.blend, self.code.width());
        let Geometry { width, height, margin, scale, .. } = self.geometry;
        let dots = Dots::fit(self.code, self.roles, &scene.plane(frame, side * SAMPLES, tones), self.strength);
        let picture = scene.frame(frame, side * scale);
        let mut pixels = vec![Color::WHITE; width * height];
        pixels.par_chunks_mut(width).skip(margin).take(side * scale).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row[margin..][..side * scale].iter_mut().enumerate() {
                let color = tones.color(picture[(x as u32, y as u32)]);
                *pixel = with_luma(color, dots.level(luma(color), x, y, scale));
            }
        });
        let mut raster = self.geometry.raster(Samples::Direct(pixels));
        self.art.canvas.paint_eyes(&mut raster, self.code, self.geometry)?;
        Ok(raster)
    }
}

/// `color` with the brightness `level`, its own hue, and as much of its chroma as there is room for.
fn with_luma(color: [f32; 3], level: f32) -> Color {
    let old = luma(color);
    let chroma = color.map(|channel| channel - old);
    let room = |part: f32| if part < 0.0 { level / -part } else { (1.0 - level) / part.max(f32::EPSILON) };
    let share = chroma.map(room).into_iter().fold(1.0, f32::min);
    let [r, g, b] = chroma.map(|part| (255.0 * (level + share * part) + 0.5) as u8);
    Color::rgb(r, g, b)
}
