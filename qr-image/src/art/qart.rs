//! QArt: the modules themselves are steered to form the picture.

use qr_core::QrBuf;

use super::fitted::{FittedPicture, ToneCurve};
use super::options::Art;
use super::parts::Parts;
use super::render::{Drawing, Job, Renderer};
use super::steering::symbol::BaseSymbol;
use super::steering::{Steerer, Target};
use crate::draw::raster::Raster;
use crate::draw::shapes;
use crate::draw::vector::Shapes;
use crate::encode;
use crate::error::Error;
use crate::geometry::{Geometry, Scaling};

/// The number of attempts in the steering search. It is higher than for the other methods, because in QArt only
/// steering makes the code resemble the picture.
const ATTEMPTS: usize = 500;

pub(super) struct Qart<'a> {
    picture: FittedPicture<'a>,
    tones: ToneCurve,
}

impl<'a> Qart<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let picture = FittedPicture::new(art)?;
        Ok(Self { tones: picture.stretched_tones(), picture })
    }
}

impl Renderer for Qart<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Parts, Error> {
        let symbol = BaseSymbol::for_picture(job.encoder, job.data, job.art.steering)?;
        // Check the image size now, so that a size that is out of range is reported before the slow steering search.
        job.geometry(symbol.layout.version(), Scaling::PLAIN)?;
        let steerer = Steerer::new(&symbol, ATTEMPTS)?;
        let mean_frame = self.picture.mean_grey(job.frames(), symbol.side(), &self.tones);
        let frames: Vec<_> =
            (0..job.frames()).map(|frame| self.picture.grey(frame, symbol.side(), &self.tones)).collect();
        job.draw_until_it_scans(Scaling::PLAIN, |attempt| {
            let mut codes: Vec<QrBuf> = Vec::new();
            for frame in &frames {
                let target = Target::grey_levels(frame, &mean_frame, attempt.strength, job.art.dither)
                    .avoiding(attempt.false_finders);
                codes.push(steerer.steer(&target, codes.last().map(|code| &**code))?);
            }
            Ok(QartDrawing { job, codes })
        })
    }
}

struct QartDrawing<'a> {
    job: &'a Job<'a>,
    /// One symbol for each frame.
    codes: Vec<QrBuf>,
}

impl Drawing for QartDrawing<'_> {
    fn code(&self, frame: usize) -> &QrBuf {
        &self.codes[frame]
    }

    fn paint(&self, frame: usize, geometry: Geometry) -> Result<Raster, Error> {
        let canvas = &self.job.art.canvas;
        canvas.raster(&self.codes[frame], geometry, self.job.format.can_antialias(canvas.style.light))
    }

    fn shapes(&self) -> Result<Shapes, Error> {
        if self.job.art.rotation != 0 {
            return Err(encode::made_of_pixels());
        }
        Ok(Shapes { layers: shapes::layers(&self.codes[0], &self.job.art.canvas.style, &[])?, logo: None })
    }
}
