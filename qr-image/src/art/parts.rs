//! `Parts`: art that is known to scan, before it becomes a file of its own or a part of a label.

use qr_core::QrBuf;
use rayon::prelude::*;

use super::artwork::Artwork;
use crate::canvas::Canvas;
use crate::draw::raster::Raster;
use crate::draw::vector::{Embedded, Shapes};
use crate::encode::gif::{self, Timing};
use crate::encode::{self, pdf, svg};
use crate::error::Error;
use crate::format::Format;
use crate::geometry::Scaling;
use crate::warning::Warning;

pub(crate) struct Parts {
    /// The symbol of the first frame.
    pub code: QrBuf,
    pub scaling: Scaling,
    /// The pixels that the decoder read.
    pub frames: Vec<Raster>,
    pub timing: Option<Timing>,
    /// The first frame as shapes, for a vector format.
    pub shapes: Option<Shapes>,
    /// The file, for JPEG. That format changes the pixels, so the decoder has read the file too.
    pub jpeg: Option<Vec<u8>>,
    pub warnings: Vec<Warning>,
}

impl Parts {
    pub(super) fn into_artwork(self, canvas: &Canvas, format: Format) -> Result<Artwork, Error> {
        let Self { code, scaling, mut frames, timing, shapes, jpeg, warnings } = self;
        let file = match (jpeg, shapes) {
            (Some(file), _) => file,
            (_, Some(Shapes { layers, logo: Some(logo) })) => {
                let image = canvas.vector_image(&code, layers, scaling, format)?;
                match &logo.content {
                    Embedded::Pdf(content) => pdf::encode(&image, Some(logo.overlay(content))),
                    Embedded::Svg(content) => svg::encode(&image, Some(logo.overlay(content))),
                }
            }
            (_, Some(_)) => canvas.encode(&code, format)?,
            _ if format.has_animation() => {
                let compress = |index: usize| gif::compress_frame(&frames[index], frames[..index].last());
                let compressed = (0..frames.len()).into_par_iter().map(compress).collect::<Result<_, _>>()?;
                gif::assemble(&frames[0], compressed, timing.as_ref())?
            }
            _ => encode::raster(&frames[0], format)?,
        };
        Ok(Artwork { file, code, first_frame: frames.swap_remove(0), warnings })
    }
}
