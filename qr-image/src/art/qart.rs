//! QArt: whole modules, steered to look like the picture.

use qr_core::QrBuf;

use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::{Art, Steering};
use super::scene::{Curve, Scene};
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use crate::error::Error;
use crate::geometry::{DEFAULT_SCALE, Geometry};
use crate::raster::Raster;

/// The modules are all that is seen, so steering gets many attempts.
const ATTEMPTS: usize = 500;

pub(super) struct Qart<'a> {
    scene: Scene<'a>,
    tones: Curve,
}

impl<'a> Qart<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.steering == Steering::Off {
            return Err(Error::invalid(
                "QArt is steering alone, so that cannot be off; steer the padding or a fragment",
            ));
        }
        let scene = Scene::new(art)?;
        Ok(Self { tones: scene.stretched_tones(), scene })
    }
}

impl Technique for Qart<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let geometry = job.geometry(symbol.layout.version(), DEFAULT_SCALE, 1)?;
        let steerer = Steerer::new(&symbol, ATTEMPTS)?;
        let typical = self.scene.mean_plane(job.frames(), symbol.side(), &self.tones);
        let pictures: Vec<_> =
            (0..job.frames()).map(|frame| self.scene.plane(frame, symbol.side(), &self.tones)).collect();
        job.until_it_scans(|strength| {
            let mut codes: Vec<QrBuf> = Vec::new();
            for picture in &pictures {
                let last = codes.last().map(|code| &**code);
                codes.push(steerer.steer(&steer::goal(picture, &typical, strength, job.art.dither), last)?);
            }
            Ok(Codes { job, geometry, codes })
        })
    }
}

/// A symbol for each frame.
struct Codes<'a> {
    job: &'a Job<'a>,
    geometry: Geometry,
    codes: Vec<QrBuf>,
}

impl Drawing for Codes<'_> {
    fn code(&self, frame: usize) -> &QrBuf {
        &self.codes[frame]
    }

    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        self.job.art.canvas.raster(&self.codes[frame], self.geometry, self.job.format)
    }

    fn vector(&self) -> Option<Result<Vec<u8>, Error>> {
        (self.job.art.rotation == 0).then(|| self.job.art.canvas.encode(&self.codes[0], self.job.format))
    }
}
