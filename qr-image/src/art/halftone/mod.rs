//! Halftone codes (Chu, Chang, Lee and Mitra, 2013): one bit a cell, and several cells a module.

mod cells;

use qr_core::QrBuf;

use self::cells::Cells;
use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::Art;
use super::scene::{Curve, Scene};
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::shape::Shape;

/// The default scale is the largest multiple of the cells up to this, and at least two pixels a cell.
const USUAL_SCALE: u8 = 12;
/// The cells carry the detail, so steering gets few attempts.
const ATTEMPTS: usize = 60;

pub(super) struct Halftone<'a> {
    scene: Scene<'a>,
    tones: Curve,
}

impl<'a> Halftone<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.canvas.style.shape != Shape::Square {
            return Err(Error::invalid("a halftone has no module shape; leave it out, or use QArt or a logo"));
        }
        let scene = Scene::new(art)?;
        Ok(Self { tones: scene.stretched_tones(), scene })
    }
}

impl Technique for Halftone<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let cells = job.art.cells;
        let geometry = job.geometry(symbol.layout.version(), (cells * (USUAL_SCALE / cells).max(2)).into(), cells)?;
        let steerer = Steerer::new(&symbol, ATTEMPTS)?;
        let typical = self.scene.mean_plane(job.frames(), symbol.side(), &self.tones);
        job.until_it_scans(|strength| {
            // One symbol for all frames keeps them from flickering.
            let code = steerer.steer(&steer::goal(&typical, &typical, strength, job.art.dither), None)?;
            let (mut frames, mut last) = (Vec::new(), None);
            for frame in 0..job.frames() {
                let picture = self.scene.plane(frame, symbol.side() * usize::from(cells), &self.tones);
                let next = Cells::choose(&code, &symbol.roles, &picture, strength, last.take());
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
    /// For each frame, whether each cell is dark.
    frames: Vec<Vec<bool>>,
}

impl Drawing for Screened<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        let (Geometry { width, height, margin, scale, .. }, style) = (self.geometry, &self.art.canvas.style);
        let (side, cell) = (self.frames[frame].len().isqrt(), scale / usize::from(self.art.cells));
        let mut indices = vec![0; width * height];
        for (y, row) in indices.chunks_mut(width).skip(margin).take(side * cell).enumerate() {
            for (pixels, &is_dark) in row[margin..].chunks_mut(cell).zip(&self.frames[frame][y / cell * side..][..side])
            {
                pixels.fill(is_dark.into());
            }
        }
        let palette = vec![style.light, style.dark.over(style.light, 1.0)];
        let mut raster = self.geometry.raster(Samples::Indexed { palette, indices });
        self.art.canvas.paint_eyes(&mut raster, self.code(frame), self.geometry)?;
        Ok(raster)
    }
}
