//! From options to a finished file: draw each frame, have it read, and if it fails start again stronger.

use std::path::Path;

use qr_core::render::{Color, Packing};
use qr_core::stages::Data;
use qr_core::{Encoder, Qr, QrBuf};

use super::logo::Logo;
use super::palette::Palette;
use super::scene::Scene;
use super::steer::{self, Steerer};
use super::symbol::Symbol;
use super::{Art, Method, Steering, blend, halftone, verify};
use crate::canvas::{DEFAULT_SCALE, Geometry};
use crate::raster::{Pixels, Raster};
use crate::{Error, Format, write, write_files};

const STRENGTH_STEP: f32 = 0.25;
const MOST_PIXELS_IN_ALL_FRAMES: usize = 500_000_000;

/// A finished image, which a decoder has read.
pub struct Artwork {
    file: Vec<u8>,
    code: QrBuf,
    first_frame: Raster,
}

impl Artwork {
    /// The bytes of the file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.file
    }

    /// The symbol in it, upright; in an animation, that of the first frame. For QArt, this is the art.
    pub fn code(&self) -> &Qr {
        &self.code
    }

    /// The width and height, in pixels.
    pub fn size(&self) -> (usize, usize) {
        (self.first_frame.width, self.first_frame.height)
    }

    /// The pixels for a 1-bit display, with dark as 1 unless inverted. `None` if there are more than two colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        self.first_frame.packed(packing, invert)
    }

    /// Saves the file, in the format that it was rendered in.
    ///
    /// # Errors
    ///
    /// If it cannot be written. An old file is then whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        write_files(&[(path, &self.file)])
    }
}

impl std::fmt::Debug for Artwork {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Artwork").field("size", &self.size()).field("code", &self.code).finish_non_exhaustive()
    }
}

impl Art<'_> {
    /// Makes the image. A GIF has every frame of the picture, and other formats the first.
    ///
    /// Unless `encoder` limits it, the version is at least 6 for a picture, and leaves half the
    /// bits to steer. A logo raises the level or the version as far as it needs.
    ///
    /// # Errors
    ///
    /// If the data does not fit, an option is out of range, the logo is too large, or no strength
    /// makes the image scan. Only upright QArt can be SVG or PDF.
    pub fn render(&self, encoder: Encoder, data: Data<'_>, format: Format) -> Result<Artwork, Error> {
        self.check()?;
        let mut strength = self.strength;
        loop {
            match self.attempt(encoder, data, format, strength) {
                Err(Error::Unscannable) if strength < 1.0 => strength = (strength + STRENGTH_STEP).min(1.0),
                result => return result,
            }
        }
    }

    fn attempt(&self, encoder: Encoder, data: Data<'_>, format: Format, strength: f32) -> Result<Artwork, Error> {
        let logo = (self.method == Method::Logo).then(|| Logo::new(self));
        let symbol = match &logo {
            Some(logo) => logo.symbol(encoder, data, strength)?,
            None => Symbol::roomy(encoder, data, self.steering)?,
        };
        let (default_scale, step) = match self.method {
            Method::Halftone => (u16::from(self.cells * (12 / self.cells).max(2)), self.cells),
            Method::Qart => (DEFAULT_SCALE, 1),
            Method::Blend | Method::Logo => (12, 1),
        };
        let geometry = self.canvas.geometry(symbol.layout.version(), default_scale, step.into())?;
        let count = if format == Format::Gif { self.picture.frames() } else { 1 };
        if count.saturating_mul(geometry.width * geometry.height) > MOST_PIXELS_IN_ALL_FRAMES {
            return Err(Error::invalid(
                "the animation would have over 500 megapixels in all; use a smaller scale, or fewer frames",
            ));
        }
        let painter =
            Painter { art: self, scene: Scene::new(self)?, symbol: &symbol, logo, geometry, format, strength };
        let (code, mut frames) = painter.frames(count)?;

        let file = match format {
            Format::Gif => write::gif::encode(&frames, self.picture.timing.as_ref())?,
            Format::Svg | Format::Pdf if self.method == Method::Qart && self.rotation == 0 => {
                self.canvas.encode(&code, format)?
            }
            _ => write::raster(&frames[0], format, self.canvas.dpi)?,
        };
        if format == Format::Jpeg && verify::scan_jpeg(&file) != verify::content(&code) {
            return Err(Error::Unscannable);
        }
        Ok(Artwork { file, code, first_frame: frames.swap_remove(0) })
    }
}

struct Painter<'a> {
    art: &'a Art<'a>,
    scene: Scene<'a>,
    symbol: &'a Symbol,
    logo: Option<Logo<'a>>,
    geometry: Geometry,
    format: Format,
    strength: f32,
}

impl Painter<'_> {
    /// The code of the first frame, and all frames, each of them read by the decoder.
    fn frames(&self, count: usize) -> Result<(QrBuf, Vec<Raster>), Error> {
        let Self { art, scene, symbol, .. } = self;
        let plain = symbol.code(symbol.mask, |_| false)?;
        let steerer = Steerer::new(symbol, art)?;
        let typical = if count > 1 { scene.mean_plane(symbol.side()) } else { scene.plane(0, symbol.side()) };
        let steered = |picture, last: Option<&Qr>| steerer.steer(&steer::goal(&picture, &typical, self.strength), last);
        // Only QArt needs a code for each frame. One code for all keeps the others from flickering.
        let first = match art.method {
            Method::Qart => steered(scene.plane(0, symbol.side()), None)?,
            _ if art.method == Method::Logo || art.steering == Steering::Off => plain.clone(),
            _ => steered(typical.clone(), None)?,
        };
        let mut palette = self.palette(&first, count)?;
        let (mut code, mut cells, mut frames) = (first.clone(), None, Vec::new());
        for frame in 0..count {
            if art.method == Method::Qart && frame > 0 {
                code = steered(scene.plane(frame, symbol.side()), Some(&code))?;
            }
            let mut raster = turned(self.paint(&code, frame, &mut cells)?, art.rotation);
            if let Some(palette) = &mut palette {
                raster = palette.apply(raster);
            }
            let expected = verify::content(if art.steering == Steering::Fragment { &code } else { &plain });
            if expected.is_none() || verify::scan(&raster) != expected {
                return Err(Error::Unscannable);
            }
            frames.push(raster);
            (art.progress)(frame + 1, count);
        }
        Ok((first, frames))
    }

    /// `cells` carries a halftone from one frame to the next.
    fn paint(&self, code: &Qr, frame: usize, cells: &mut Option<halftone::Cells>) -> Result<Raster, Error> {
        let Self { art, scene, symbol, geometry, .. } = self;
        match (&self.logo, art.method) {
            (Some(logo), _) => logo.render(code, frame, *geometry, self.format),
            (_, Method::Blend) => Ok(blend::render(code, &symbol.roles, scene, frame, *geometry, self.strength)),
            (_, Method::Halftone) => {
                let picture = scene.plane(frame, symbol.side() * usize::from(art.cells));
                let next = halftone::cells(code, &symbol.roles, &picture, self.strength, cells.take());
                Ok(halftone::raster(&cells.insert(next).dark, art.cells.into(), &art.canvas, *geometry))
            }
            _ => Ok(Raster::of_bars(&art.canvas, *geometry, &art.canvas.shape.bars(code, |_, _| false)?, self.format)),
        }
    }

    /// The palette for a GIF in full colour, learnt from a few frames.
    fn palette(&self, code: &Qr, count: usize) -> Result<Option<Palette>, Error> {
        let (dark, light) = match self.art.method {
            Method::Blend if self.format == Format::Gif => (Color::BLACK, Color::WHITE),
            Method::Logo if self.format == Format::Gif => (self.art.canvas.dark, self.art.canvas.light),
            _ => return Ok(None),
        };
        let samples = (0..count).step_by(count.div_ceil(6)).map(|frame| self.paint(code, frame, &mut None));
        Ok(Some(Palette::new(&samples.collect::<Result<Vec<_>, _>>()?, dark, light)))
    }
}

/// Turns a square image clockwise.
fn turned(mut raster: Raster, degrees: u16) -> Raster {
    fn quarter<T: Copy>(pixels: &mut Vec<T>, side: usize) {
        *pixels = (0..side * side).map(|at| pixels[(side - 1 - at % side) * side + at / side]).collect();
    }
    for _ in 0..degrees / 90 {
        match &mut raster.pixels {
            Pixels::Indexed { indices, .. } => quarter(indices, raster.width),
            Pixels::Direct(colors) => quarter(colors, raster.width),
        }
    }
    raster
}
