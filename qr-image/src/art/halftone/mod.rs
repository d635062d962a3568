//! Halftones (Chu, Chang, Lee and Mitra, 2013): each module is divided into cells, and each cell is dark or light.

mod cells;
mod importance;

use qr_core::__private::blend;
use qr_core::QrBuf;

use self::cells::Cells;
use self::importance::Features;
use super::fitted::{FittedPicture, ToneCurve};
use super::model::plane::Plane;
use super::options::Art;
use super::parts::Parts;
use super::render::{Drawing, Job, Renderer};
use super::steering::symbol::BaseSymbol;
use super::steering::{Steerer, Target};
use crate::draw::raster::{Pixels, Raster};
use crate::error::Error;
use crate::geometry::{Geometry, Scaling};

/// The default scale is the largest multiple of the cell count up to this, with at least two pixels for each cell.
const PREFERRED_SCALE: u8 = 12;
/// The number of attempts in the steering search. More attempts hardly improve the result.
const ATTEMPTS: usize = 120;
/// The weight in steering of the unblurred error of a single module, at the default strength or below. It is multiplied
/// by the module's importance.
const MODULE_WEIGHT: f32 = 6.0;

pub(super) struct Halftone<'a> {
    picture: FittedPicture<'a>,
    tones: ToneCurve,
}

impl<'a> Halftone<'a> {
    pub fn new(art: Art<'a>) -> Result<Self, Error> {
        let picture = FittedPicture::new(art)?;
        Ok(Self { tones: picture.stretched_tones(), picture })
    }
}

impl Renderer for Halftone<'_> {
    fn render(&self, job: &Job<'_>) -> Result<Parts, Error> {
        let symbol = BaseSymbol::for_picture(job.encoder, job.data, job.art.steering)?;
        let cells = job.art.cells;
        let scaling = Scaling { default: (cells * (PREFERRED_SCALE / cells).max(2)).into(), step: cells };
        // Check the image size now, so that a size that is out of range is reported before the slow steering search.
        job.geometry(symbol.layout.version(), scaling)?;
        let steerer = Steerer::new(&symbol, ATTEMPTS)?;
        let (cells, side) = (usize::from(cells), symbol.side() * usize::from(cells));
        let mean_frame = Features::new(&self.picture.mean_grey(job.frames(), side, &self.tones), cells);
        job.draw_until_it_scans(scaling, |attempt| {
            let strength = attempt.strength;
            // All frames share one symbol, so that the centres of the modules do not flicker.
            let code = steerer.steer(
                &steering_target(&mean_frame, cells, strength, job.art.dither).avoiding(attempt.false_finders),
                None,
            )?;
            let (mut frames, mut previous) = (Vec::new(), None);
            for frame in 0..job.frames() {
                // The mean of a still picture is its only frame.
                let picture = if job.frames() == 1 {
                    &mean_frame
                } else {
                    &Features::new(&self.picture.grey(frame, side, &self.tones), cells)
                };
                let next = Cells::choose(&code, &symbol.roles, picture, strength, previous.take());
                frames.push(previous.insert(next).dark.clone());
            }
            Ok(HalftoneDrawing { job, code, frames })
        })
    }
}

/// Builds the target for steering. Besides matching the density of dark modules to the picture, it adds a cost for each
/// single module that differs from the picture, in proportion to the module's importance.
fn steering_target(features: &Features, cells: usize, strength: f32, dither: bool) -> Target {
    let (levels, importance) = (features.levels.block_means(cells), features.importance.block_means(cells));
    // The cost for single modules produces solid areas, which are harder to scan. So its weight falls to zero at full
    // strength.
    let weight = MODULE_WEIGHT * (2.0 - 2.0 * strength).min(1.0);
    let light_costs = Plane::new(levels.side, |x, y| weight * importance.get(x, y) * (0.5 - levels.get(x, y)));
    Target { light_costs: Some(light_costs), ..Target::grey_levels(&levels, &levels, strength, dither) }
}

struct HalftoneDrawing<'a> {
    job: &'a Job<'a>,
    code: QrBuf,
    /// For each frame, whether each cell is dark.
    frames: Vec<Vec<bool>>,
}

impl Drawing for HalftoneDrawing<'_> {
    fn code(&self, _: usize) -> &QrBuf {
        &self.code
    }

    fn paint(&self, frame: usize, geometry: Geometry) -> Result<Raster, Error> {
        let (Geometry { width, height, margin, scale, .. }, Art { canvas, cells, .. }) = (geometry, self.job.art);
        let (side, cell_pixels) = (self.frames[frame].len().isqrt(), scale / usize::from(*cells));
        let mut indices = vec![0; width * height];
        for (y, row) in indices.chunks_mut(width).skip(margin).take(side * cell_pixels).enumerate() {
            let cells = &self.frames[frame][y / cell_pixels * side..][..side];
            for (pixels, &is_dark) in row[margin..].chunks_mut(cell_pixels).zip(cells) {
                pixels.fill(is_dark.into());
            }
        }
        let palette = vec![canvas.style.light, blend(canvas.style.dark, canvas.style.light, 1.0)];
        let mut raster = Raster::new(geometry, Pixels::Indexed { palette, indices });
        self.job.paint_custom_eyes(&mut raster, &self.code, geometry)?;
        Ok(raster)
    }
}
