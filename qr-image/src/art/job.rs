//! What a method must offer, and what is done for it: each frame is painted and read, and if
//! one fails, all is drawn again, stronger.

use std::sync::Mutex;

use qr_core::render::Color;
use qr_core::stages::Data;
use qr_core::{Encoder, QrBuf, Version};
use rayon::prelude::*;

use super::artwork::Artwork;
use super::options::Art;
use super::palette::Palette;
use super::verify;
use crate::error::Error;
use crate::format::Format;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::warning::Warning;
use crate::write::{self, gif};

const STRENGTH_STEP: f32 = 0.25;
const MAX_PIXELS_IN_ALL_FRAMES: usize = 500_000_000;
/// The frames that the palette of a GIF is learnt from.
const PALETTE_FRAMES: usize = 6;

/// A method, with all that it can work out from the picture and the options alone.
pub(super) trait Technique: Send + Sync {
    /// Works out what depends on the data, and then calls [`Job::until_it_scans`].
    fn render(&self, job: &Job<'_>) -> Result<Artwork, Error>;
}

/// One code at one strength. Its frames may be painted in any order, and on several threads.
pub(super) trait Drawing: Sync {
    /// The symbol that the frame shows.
    fn code(&self, frame: usize) -> &QrBuf;

    fn geometry(&self) -> Geometry;

    /// The frame, with the symbol upright and the picture turned against the rotation.
    fn paint(&self, frame: usize) -> Result<Raster, Error>;

    /// The first frame as SVG or PDF, if the method can give that. What is read is the painted frame.
    fn vector(&self) -> Option<Result<Vec<u8>, Error>> {
        None
    }

    /// The dark and the light colour that the palette of a GIF must keep exact.
    fn exact_colors(&self) -> [Color; 2] {
        [Color::BLACK, Color::WHITE]
    }

    fn warnings(&self) -> Vec<Warning> {
        Vec::new()
    }
}

/// One code to be made.
pub(super) struct Job<'a> {
    pub art: &'a Art<'a>,
    pub encoder: Encoder,
    pub data: Data<'a>,
    pub format: Format,
}

impl Job<'_> {
    pub fn frames(&self) -> usize {
        if self.format == Format::Gif { self.art.picture.frames() } else { 1 }
    }

    /// The scale comes out as a multiple of `step`.
    pub fn geometry(&self, version: Version, default_scale: u16, step: u8) -> Result<Geometry, Error> {
        let mut sizing = self.art.canvas.sizing;
        if self.format.is_vector() {
            // The pixels are only there to be read, so a label and a poster take the same.
            sizing.size = None;
        }
        let geometry = sizing.geometry(version, default_scale, step.into())?;
        if self.frames().saturating_mul(geometry.width * geometry.height) > MAX_PIXELS_IN_ALL_FRAMES {
            return Err(Error::invalid(
                "the animation would have over 500 megapixels in all; use a smaller scale, or fewer frames",
            ));
        }
        Ok(geometry)
    }

    /// Calls `draw` with the strength that was asked for, and then with higher ones.
    pub fn until_it_scans<D: Drawing>(&self, draw: impl Fn(f32) -> Result<D, Error>) -> Result<Artwork, Error> {
        let mut strength = self.art.strength;
        loop {
            match draw(strength).and_then(|drawing| self.finish(&drawing)) {
                Err(Error::Unscannable) if strength < 1.0 => strength = (strength + STRENGTH_STEP).min(1.0),
                // The strength was ours, so the size of the logo is not to blame.
                Err(Error::LogoTooLarge { .. }) if strength > self.art.strength => break,
                Err(Error::Unscannable) => break,
                result => return result,
            }
        }
        Err(self.art.canvas.warning().map_or(Error::Unscannable, Error::Colors))
    }

    fn finish(&self, drawing: &dyn Drawing) -> Result<Artwork, Error> {
        let (mut frames, code, scale) = (self.painted(drawing)?, drawing.code(0), drawing.geometry().scale);
        if !frames.par_iter().enumerate().all(|(index, frame)| verify::scans(frame, scale, drawing.code(index))) {
            return Err(Error::Unscannable);
        }
        let file = match self.format {
            Format::Gif => {
                let compress = |index: usize| gif::compress(&frames[index], frames[..index].last());
                let compressed = (0..frames.len()).into_par_iter().map(compress).collect::<Result<_, _>>()?;
                gif::assemble(&frames[0], compressed, self.art.picture.timing.as_ref())?
            }
            format => {
                let vector = format.is_vector().then(|| drawing.vector()).flatten();
                vector.unwrap_or_else(|| write::raster(&frames[0], format))?
            }
        };
        if self.format == Format::Jpeg && !verify::jpeg_scans(&file, scale, code) {
            return Err(Error::Unscannable);
        }
        let warnings = [&self.art.picture.warnings[..], &drawing.warnings()].concat();
        Ok(Artwork { file, code: code.clone(), first_frame: frames.swap_remove(0), warnings })
    }

    /// All frames, as the file will show them.
    fn painted(&self, drawing: &dyn Drawing) -> Result<Vec<Raster>, Error> {
        let (count, palette, done) = (self.frames(), self.palette(drawing)?, Mutex::new(0));
        let paint = |frame| {
            let mut raster = turned(drawing.paint(frame)?, self.art.rotation);
            if let Some(palette) = &palette {
                raster = palette.apply(raster);
            }
            // The lock is held through the report, so that the counts arrive in order.
            if let Ok(mut done) = done.lock() {
                *done += 1;
                (self.art.progress)(*done, count);
            }
            Ok(raster)
        };
        let mut frames = (0..count).into_par_iter().map(paint).collect::<Result<Vec<_>, Error>>()?;
        palette.inspect(|palette| palette.steady(&mut frames));
        Ok(frames)
    }

    /// The palette for a GIF in full colour.
    fn palette(&self, drawing: &dyn Drawing) -> Result<Option<Palette>, Error> {
        if self.format != Format::Gif {
            return Ok(None);
        }
        let first = drawing.paint(0)?;
        if !matches!(first.samples, Samples::Direct(_)) {
            return Ok(None);
        }
        let later = (0..self.frames()).into_par_iter().step_by(self.frames().div_ceil(PALETTE_FRAMES)).skip(1);
        let mut samples = later.map(|frame| drawing.paint(frame)).collect::<Result<Vec<_>, _>>()?;
        samples.insert(0, first);
        let [dark, light] = drawing.exact_colors();
        let eyes = self.art.canvas.style.eye_color.map(|color| color.over(light, 1.0));
        let exact: Vec<Color> = [light, dark, Color::WHITE].into_iter().chain(eyes).collect();
        Ok(Some(Palette::new(&samples, &exact)))
    }
}

/// Turns a square image clockwise.
fn turned(mut raster: Raster, degrees: u16) -> Raster {
    fn quarter<T: Copy>(pixels: &mut Vec<T>, side: usize) {
        *pixels = (0..side * side).map(|at| pixels[(side - 1 - at % side) * side + at / side]).collect();
    }
    for _ in 0..degrees / 90 {
        match &mut raster.samples {
            Samples::Indexed { indices, .. } => quarter(indices, raster.width),
            Samples::Direct(colors) => quarter(colors, raster.width),
        }
    }
    raster
}
