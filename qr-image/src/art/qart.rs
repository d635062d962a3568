//! QArt: whole modules, steered to look like the picture.

use qr_core::QrBuf;

use super::artwork::Artwork;
use super::job::{Drawing, Job, Technique};
use super::options::{Art, Steering};
use super::scene::Scene;
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use crate::error::Error;
use crate::geometry::{DEFAULT_SCALE, Geometry};
use crate::raster::Raster;

/// The modules are all that is seen, so steering gets many attempts.
const ATTEMPTS: usize = 500;

pub(super) struct Qart<'a>(Scene<'a>);

impl<'a> Qart<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        if art.steering == Steering::Off {
            return Err(Error::invalid(
                "QArt is steering alone, so that cannot be off; steer the padding or a fragment",
            ));
        }
        Scene::new(art).map(Self)
    }
}

impl Technique for Qart<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error> {
        let symbol = Symbol::roomy(job.encoder, job.data, job.art.steering)?;
        let geometry = job.geometry(symbol.layout.version(), DEFAULT_SCALE, 1)?;
        let steerer = Steerer::new(&symbol, job.art.dither, ATTEMPTS)?;
        let typical = self.0.mean_plane(job.frames(), symbol.side());
        let pictures: Vec<_> = (0..job.frames()).map(|frame| self.0.plane(frame, symbol.side())).collect();
        job.until_it_scans(|strength| {
            let mut codes: Vec<QrBuf> = Vec::new();
            for picture in &pictures {
                let last = codes.last().map(|code| &**code);
                codes.push(steerer.steer(&steer::goal(picture, &typical, strength), last)?);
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

    fn paint(&self, frame: usize) -> Result<Raster, Error> {
        self.job.art.canvas.raster(&self.codes[frame], self.geometry, self.job.format)
    }

    fn vector(&self) -> Option<Result<Vec<u8>, Error>> {
        (self.job.art.rotation == 0).then(|| self.job.art.canvas.encode(&self.codes[0], self.job.format))
    }
}
