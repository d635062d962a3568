//! A picture in colour, with each module pushed only as far as a reader needs.
//!
//! Readers compare a module with its surroundings, near or far. So each module gets a bound, a
//! margin beyond both of those levels, and the picture gives way only where it is outside that
//! bound. What this takes from the tones is then given back to the picture around it. Each step
//! moves the levels that the other depends on, so the two take turns until they settle.

use qr_core::render::Color;
use qr_core::stages::{Pattern, Role};
use qr_core::{Qr, QrBuf};

use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::Art;
use super::plane::{Plane, gaussian};
use super::scene::Scene;
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use crate::contrast::luma;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::shape::Shape;

const ATTEMPTS: usize = 60;
/// Samples along a module while the bounds settle.
const SAMPLES: usize = 6;
const ROUNDS: usize = 10;

/// How far around a module readers look for its threshold, in modules: OpenCV near, and ZBar far.
const NEAR: f32 = 1.8;
const FAR: f32 = 4.5;

/// The share of the picture's contrast that the blurred result aims for, and the most that is added to get it.
const TONE: f32 = 0.75;
const MOST_SHIFT: f32 = 0.22;

/// Radii in modules: of the rounded square that keeps to the bound, and of the dot in its centre
/// that also keeps to its side of middle grey, for readers with one threshold.
const BODY: f32 = 0.46;
const CENTRE: f32 = 0.2;
const SOFT_EDGE: f32 = 0.15;

pub(super) struct Blend<'a>(Scene<'a>);

impl<'a> Blend<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.canvas.style.shape != Shape::Square {
            return Err(Error::invalid("a blend has no module shape; leave it out, or use QArt or a logo"));
        }
        Scene::new(art).map(Self)
    }
}

impl Technique for Blend<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let geometry = job.geometry(symbol.layout.version(), 12, 1)?;
        let steerer = Steerer::new(&symbol, job.art.dither, ATTEMPTS)?;
        let typical = self.0.mean_plane(job.frames(), symbol.side());
        job.until_it_scans(|strength| {
            // One symbol for all frames keeps them from flickering.
            let code = steerer.steer(&steer::goal(&typical, &typical, strength), None)?;
            Ok(Blended { scene: &self.0, roles: &symbol.roles, code, geometry, strength })
        })
    }
}

struct Blended<'a> {
    scene: &'a Scene<'a>,
    roles: &'a [Role],
    code: QrBuf,
    geometry: Geometry,
    strength: f32,
}

impl Drawing for Blended<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let mut raster = render(&self.code, self.roles, self.scene, frame, self.geometry, self.strength);
        self.scene.art.canvas.paint_eyes(&mut raster, &self.code, self.geometry)?;
        Ok(raster)
    }
}

/// How much of a module readers depend on.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    /// Its middle, to sample it.
    Sample,
    /// All of it, to count modules by.
    Edges,
    /// All of it, and clearly, to find the symbol by.
    Outline,
}

impl Need {
    fn of(role: &Role) -> Self {
        match role {
            Role::Function(Pattern::Finder | Pattern::Alignment) => Self::Outline,
            Role::Function(Pattern::Timing) => Self::Edges,
            _ => Self::Sample,
        }
    }

    fn margin(self, strength: f32) -> f32 {
        (0.25 + 1.5 * strength) * if self == Self::Outline { 0.3 } else { 0.2 }
    }
}

struct Bounds<'a> {
    code: &'a Qr,
    needs: Vec<Need>,
    /// The darkest that a light module may be, and the lightest that a dark one may be.
    bounds: Plane,
    /// What is added to the picture.
    shifts: Plane,
    strength: f32,
}

fn render(code: &Qr, roles: &[Role], scene: &Scene<'_>, frame: usize, geometry: Geometry, strength: f32) -> Raster {
    let side = code.width();
    let (bounds, shifts) = (Plane::new(side, |_, _| 0.5), Plane::new(side, |_, _| 0.0));
    let mut blend = Bounds { code, needs: roles.iter().map(Need::of).collect(), bounds, shifts, strength };
    blend.settle(&scene.plane(frame, side * SAMPLES));

    let Geometry { width, height, margin, scale, .. } = geometry;
    let mut pixels = vec![Color::WHITE; width * height];
    for (at, (color, level)) in scene.colors(frame, side * scale).enumerate() {
        let (x, y) = (at % (side * scale), at / (side * scale));
        pixels[(margin + y) * width + margin + x] = with_luma(color, blend.level(level, x, y, scale));
    }
    geometry.raster(Samples::Direct(pixels))
}

impl Bounds<'_> {
    fn settle(&mut self, picture: &Plane) {
        let side = self.code.width();
        let wanted = by_module(side, |x, y| 0.5 + TONE * (picture.get(x, y) - 0.5));
        for _ in 0..ROUNDS {
            let shown = by_module(side, |x, y| self.level(picture.get(x, y), x, y, SAMPLES));
            let (near, far) = (shown.surroundings(NEAR), shown.surroundings(FAR));
            self.bounds = Plane::new(side, |x, y| {
                let (near, far, margin) =
                    (near.get(x, y), far.get(x, y), self.needs[y * side + x].margin(self.strength));
                if self.code.get(x, y) { near.min(far) - margin } else { near.max(far) + margin }.clamp(0.0, 1.0)
            });
            let lost = Plane::new(side, |x, y| wanted.get(x, y) - shown.get(x, y)).blur(&gaussian(1.0, 3), 0.0);
            self.shifts =
                Plane::new(side, |x, y| (self.shifts.get(x, y) + lost.get(x, y) / 2.0).clamp(-MOST_SHIFT, MOST_SHIFT));
        }
    }

    /// The grey level at pixel (`x`, `y`), where the picture has `level`.
    fn level(&self, level: f32, x: usize, y: usize, scale: usize) -> f32 {
        let [across, down] = [x, y].map(|pixel| (pixel as f32 + 0.5) / scale as f32);
        let (column, row) = (x / scale, y / scale);
        let (need, is_dark) = (self.needs[row * self.code.width() + column], self.code.get(column, row));
        // Pushes fully inside a shape, and less across its edge.
        let push = |level: f32, bound: f32, depth: f32| {
            let excess = if is_dark { (bound - level).min(0.0) } else { (bound - level).max(0.0) };
            level + excess * (depth / SOFT_EDGE + 0.5).clamp(0.0, 1.0)
        };
        let (dx2, dy2) = ((across - column as f32 - 0.5).powi(2), (down - row as f32 - 0.5).powi(2));
        let in_body = BODY + 0.2 * (self.strength - 0.5) - (dx2 * dx2 + dy2 * dy2).sqrt().sqrt();
        let in_centre = CENTRE - (dx2 + dy2).sqrt();
        let off_grey = 0.5 + 0.2 * if is_dark { -self.strength } else { self.strength };

        let level = (level + self.shifts.sample(across, down)).clamp(0.0, 1.0);
        let level = push(level, self.bounds.get(column, row), if need == Need::Sample { in_body } else { 1.0 });
        push(level, off_grey, if need == Need::Outline { 1.0 } else { in_centre })
    }
}

/// The mean of the samples in each module.
fn by_module(side: usize, sample: impl Fn(usize, usize) -> f32) -> Plane {
    Plane::new(side, |x, y| {
        let samples = (0..SAMPLES * SAMPLES).map(|at| sample(x * SAMPLES + at % SAMPLES, y * SAMPLES + at / SAMPLES));
        samples.sum::<f32>() / (SAMPLES * SAMPLES) as f32
    })
}

/// Moves `color` toward black or white until it has `level`, which keeps its hue.
fn with_luma(color: [f32; 3], level: f32) -> Color {
    let old = luma(color);
    let (end, share) =
        if level < old { (0.0, 1.0 - level / old) } else { (1.0, (level - old) / (1.0 - old).max(1e-6)) };
    let [r, g, b] = color.map(|channel| (255.0 * (channel + share * (end - channel)) + 0.5) as u8);
    Color::rgb(r, g, b)
}
