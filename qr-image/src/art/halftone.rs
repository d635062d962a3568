//! Halftone codes (Chu, Chang, Lee and Mitra, 2013): one bit a cell, and several cells a module.
//!
//! The centre cell keeps the module's value. The others are toggled and swapped for as long as
//! that lowers one sum: the mismatch with the picture, and a penalty for each module that a
//! blurred camera would see too near the level of its surroundings.

use qr_core::stages::Role;
use qr_core::{Qr, QrBuf};

use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::mismatch::Mismatch;
use super::options::Art;
use super::plane::{Plane, gaussian};
use super::scene::Scene;
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use crate::canvas::Canvas;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::shape::{Shape, is_sought};

const ATTEMPTS: usize = 60;
const ROUNDS: usize = 8;

/// The blur of the camera, and how far around a module a reader looks for its threshold, in modules.
const CAMERA_BLUR: f32 = 0.3;
const SURROUNDINGS: f32 = 3.0;
/// How far a reader's threshold follows the surroundings, from middle grey.
const ADAPTATION: f32 = 0.7;

/// The weight of a module's squared shortfall against the mismatch of its cells.
const PENALTY: f32 = 20.0;
/// From one frame to the next, a cell whose grey level changes by less stands still.
const LEAST_MOVE: f32 = 0.04;
/// A smaller gain is not worth a change.
const LEAST_GAIN: f32 = 0.002;

pub(super) struct Halftone<'a>(Scene<'a>);

impl<'a> Halftone<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.canvas.style.shape != Shape::Square {
            return Err(Error::invalid("a halftone has no module shape; leave it out, or use QArt or a logo"));
        }
        Scene::new(art).map(Self)
    }
}

impl Technique for Halftone<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let geometry = job.geometry(
            symbol.layout.version(),
            u16::from(job.art.cells * (12 / job.art.cells).max(2)),
            job.art.cells,
        )?;
        let steerer = Steerer::new(&symbol, job.art.dither, ATTEMPTS)?;
        let typical = self.0.mean_plane(job.frames(), symbol.side());
        job.until_it_scans(|strength| {
            // One symbol for all frames keeps them from flickering.
            let code = steerer.steer(&steer::goal(&typical, &typical, strength), None)?;
            let (mut frames, mut last) = (Vec::new(), None);
            for frame in 0..job.frames() {
                let picture = self.0.plane(frame, symbol.side() * usize::from(job.art.cells));
                let next = cells(&code, &symbol.roles, &picture, strength, last.take());
                frames.push(last.insert(next).dark.clone());
            }
            Ok(Screened { art: job.art, code, geometry, frames })
        })
    }
}

struct Screened<'a> {
    art: &'a Art<'a>,
    code: QrBuf,
    geometry: Geometry,
    frames: Vec<Vec<bool>>,
}

impl Drawing for Screened<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let mut raster = raster(&self.frames[frame], self.art.cells.into(), &self.art.canvas, self.geometry);
        self.art.canvas.paint_eyes(&mut raster, self.code(frame), self.geometry)?;
        Ok(raster)
    }
}

struct Search<'a> {
    code: &'a Qr,
    roles: &'a [Role],
    cells: usize,
    mismatch: Mismatch,
    /// What each cell of a module adds to what a camera sees at its centre.
    weights: Plane,
    /// For each module, by how much it is seen on the wrong side of what it needs.
    shortfalls: Vec<f32>,
}

/// One frame: whether each cell is dark, row by row, and the grey level that it was chosen for.
struct Cells {
    pub dark: Vec<bool>,
    levels: Plane,
}

/// Where the picture is as it was in the `last` frame, the cells stay as they were.
fn cells(code: &Qr, roles: &[Role], picture: &Plane, strength: f32, last: Option<Cells>) -> Cells {
    let (side, cells) = (picture.side, picture.side / code.width());
    let Cells { dark: start, mut levels } = last.unwrap_or_else(|| Cells {
        dark: (0..side * side).map(|at| code.get(at % side / cells, at / side / cells)).collect(),
        levels: picture.map(|_| f32::INFINITY),
    });
    let moved: Vec<usize> =
        (0..side * side).filter(|&at| (picture.values[at] - levels.values[at]).abs() > LEAST_MOVE).collect();
    moved.iter().for_each(|&at| levels.values[at] = picture.values[at]);

    // From close up, for detail, and from where a module is a blur, for tone.
    let mismatch = Mismatch::new(picture, start, &[(1.0, 1.4), (2.0, cells as f32)]);
    let along = gaussian(CAMERA_BLUR * cells as f32, cells / 2);
    let weights = Plane::new(cells, |x, y| along[x] * along[y]);
    let mut halftone = Search { code, roles, cells, mismatch, weights, shortfalls: Vec::new() };
    for _ in 0..ROUNDS {
        halftone.assess(strength);
        moved.iter().for_each(|&at| halftone.improve(at));
    }
    Cells { dark: halftone.mismatch.dark, levels }
}

impl Search<'_> {
    fn assess(&mut self, strength: f32) {
        let (modules, cells) = (self.code.width(), self.cells);
        let (mut means, mut seen) = (Plane::new(modules, |_, _| 0.0), vec![0.0; modules * modules]);
        for at in (0..self.mismatch.dark.len()).filter(|&at| !self.mismatch.dark[at]) {
            let (module, weight) = self.locate(at);
            means.values[module] += 1.0 / (cells * cells) as f32;
            seen[module] += weight;
        }
        let (around, margin) = (means.surroundings(SURROUNDINGS), 0.15 + 0.26 * strength);
        let shortfall = |(module, seen): (usize, f32)| {
            let above = seen - (0.5 + ADAPTATION * (around.values[module] - 0.5));
            margin + if self.code.get(module % modules, module / modules) { above } else { -above }
        };
        self.shortfalls = seen.into_iter().enumerate().map(shortfall).collect();
    }

    /// The module of a cell, and the cell's weight in it.
    fn locate(&self, at: usize) -> (usize, f32) {
        let side = self.cells * self.code.width();
        let (x, y) = (at % side, at / side);
        (y / self.cells * self.code.width() + x / self.cells, self.weights.get(x % self.cells, y % self.cells))
    }

    /// The module of a cell, and what toggling the cell adds to its shortfall. `None` if the cell is fixed.
    fn harm(&self, at: usize) -> Option<(usize, f32)> {
        let (module, weight) = self.locate(at);
        let is_centre = weight == self.weights.get(self.cells / 2, self.cells / 2);
        let agrees = self.mismatch.dark[at] == self.code.get(module % self.code.width(), module / self.code.width());
        (!is_centre && !is_sought(self.roles[module])).then_some((module, if agrees { weight } else { -weight }))
    }

    fn added_penalty(&self, module: usize, harm: f32) -> f32 {
        let before = self.shortfalls[module];
        PENALTY * (self.cells * self.cells) as f32 * ((before + harm).max(0.0).powi(2) - before.max(0.0).powi(2))
    }

    /// Toggles the cell, alone or with an unlike neighbour, if that gains anything.
    fn improve(&mut self, at: usize) {
        let Some((module, harm)) = self.harm(at) else { return };
        let side = self.cells * self.code.width();
        let mut best = (self.mismatch.cost(at) + self.added_penalty(module, harm), None);
        let (is_left, is_right, is_low) = (at.is_multiple_of(side), at % side == side - 1, at / side == side - 1);
        let later = [
            (!is_right, at + 1),
            (!is_low && !is_left, at + side - 1),
            (!is_low, at + side),
            (!is_low && !is_right, at + side + 1),
        ];
        for (_, other) in
            later.into_iter().filter(|&(exists, other)| exists && self.mismatch.dark[other] != self.mismatch.dark[at])
        {
            let Some((other_module, other_harm)) = self.harm(other) else { continue };
            let penalty = if other_module == module {
                self.added_penalty(module, harm + other_harm)
            } else {
                self.added_penalty(module, harm) + self.added_penalty(other_module, other_harm)
            };
            let cost = self.mismatch.swap_cost(at, other) + penalty;
            if cost < best.0 {
                best = (cost, Some((other, (other_module, other_harm))));
            }
        }
        if best.0 < -LEAST_GAIN {
            for (cell, (module, harm)) in best.1.into_iter().chain([(at, (module, harm))]) {
                self.mismatch.toggle(cell);
                self.shortfalls[module] += harm;
            }
        }
    }
}

fn raster(dark: &[bool], cells: usize, canvas: &Canvas, geometry: Geometry) -> Raster {
    let Geometry { width, height, margin, scale, .. } = geometry;
    let (side, cell) = (dark.len().isqrt(), scale / cells);
    let mut indices = vec![0; width * height];
    for (y, row) in indices.chunks_mut(width).skip(margin).take(side * cell).enumerate() {
        for (pixels, &is_dark) in row[margin..].chunks_mut(cell).zip(&dark[y / cell * side..][..side]) {
            pixels.fill(is_dark.into());
        }
    }
    geometry.raster(Samples::Indexed { palette: vec![canvas.style.light, canvas.style.dark], indices })
}
