//! The traits that each art method implements, and the loop that runs a method: paint every frame, check that each one
//! scans, and if one does not, draw them all again at a higher strength.

use std::sync::Mutex;

use qr_core::__private::blend;
use qr_core::render::Color;
use qr_core::{Data, Encoder, Qr, QrBuf, Version};
use rayon::prelude::*;

use super::options::{Art, Method, Steering};
use super::palette::Palette;
use super::parts::Parts;
use super::verify::Binarized;
use crate::draw::raster::{Pixels, Raster};
use crate::draw::shapes::eye_bounds;
use crate::draw::vector::Shapes;
use crate::encode;
use crate::error::Error;
use crate::format::Format;
use crate::geometry::{Geometry, Scaling, SizeOptions};
use crate::warning::Warning;

const STRENGTH_STEP: f32 = 0.25;
/// The number of times that a code is drawn again to remove false finder patterns.
const MAX_REDRAWS: usize = 4;
const MAX_PIXELS_IN_ALL_FRAMES: usize = 500_000_000;
/// The number of frames that are sampled to choose the palette of a GIF.
const PALETTE_FRAMES: usize = 6;

/// One method of art. It holds whatever can be computed from the picture and the options, without the data.
pub(super) trait Renderer: Send + Sync {
    /// Computes what depends on the data, and then calls [`Job::draw_until_it_scans`].
    fn render(&self, job: &Job<'_>) -> Result<Parts, Error>;
}

/// The result of one attempt at drawing a code, at one strength. Its frames may be painted in any order, and on several
/// threads.
pub(super) trait Drawing: Sync {
    /// The symbol that this frame shows.
    fn code(&self, frame: usize) -> &QrBuf;

    /// Paints a frame with the symbol unrotated and the picture rotated anticlockwise by the user's angle. The caller
    /// then rotates the whole image clockwise, which turns the picture upright again.
    fn paint(&self, frame: usize, geometry: Geometry) -> Result<Raster, Error>;

    /// The first frame for SVG or PDF, if the method supports that. The check that the code scans still uses the pixels
    /// from `paint`, and not these shapes.
    fn shapes(&self) -> Result<Shapes, Error> {
        Err(encode::made_of_pixels())
    }

    /// The dark and the light colour, which the palette of a GIF must keep exact.
    fn exact_colors(&self) -> [Color; 2] {
        [Color::BLACK, Color::WHITE]
    }

    fn warning(&self) -> Option<Warning> {
        None
    }
}

/// What varies between the tries at drawing one code.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub strength: f32,
    /// The modules at which earlier tries had a false finder pattern.
    pub false_finders: &'a [[usize; 2]],
}

/// An image that scans, and the false finder patterns in it that another try might remove.
struct Verified {
    parts: Parts,
    false_finders: Vec<[usize; 2]>,
}

/// The request for one code.
pub(super) struct Job<'a> {
    pub art: &'a Art<'a>,
    pub encoder: Encoder,
    pub data: Data<'a>,
    pub format: Format,
    /// The size of the image. It is that of the art's canvas, unless a label chooses it.
    pub sizing: SizeOptions,
}

impl Job<'_> {
    /// The number of frames in the output.
    pub fn frames(&self) -> usize {
        if self.format.has_animation() { self.art.picture.frames() } else { 1 }
    }

    /// The dimensions of each painted frame, or an error if they exceed the limits.
    pub fn geometry(&self, version: Version, scaling: Scaling) -> Result<Geometry, Error> {
        let mut sizing = self.sizing;
        if self.format.is_vector() {
            // For SVG and PDF, pixels are painted only to check that the code scans. The default size is enough for
            // that, whatever size the user asked for.
            sizing.size = None;
        }
        let geometry = sizing.geometry(version, scaling)?;
        if self.frames().saturating_mul(geometry.width * geometry.height) > MAX_PIXELS_IN_ALL_FRAMES {
            return Err(Error::Invalid(format!(
                "the animation would have over {} megapixels in all; use a smaller scale, or fewer frames",
                MAX_PIXELS_IN_ALL_FRAMES / 1_000_000
            )));
        }
        Ok(geometry)
    }

    /// Calls `draw` with the strength that the user asked for, and then with higher ones, until the result scans.
    pub fn draw_until_it_scans<D: Drawing>(
        &self,
        scaling: Scaling,
        draw: impl Fn(Attempt<'_>) -> Result<D, Error>,
    ) -> Result<Parts, Error> {
        let try_once = |attempt: Attempt<'_>| self.verify(&draw(attempt)?, scaling);
        let mut strength = self.art.strength;
        loop {
            match try_once(Attempt { strength, false_finders: &[] }) {
                Ok(first) => return Ok(remove_false_finders(first, strength, &try_once)),
                Err(Error::Unscannable) if strength < 1.0 => strength = (strength + STRENGTH_STEP).min(1.0),
                // The logo fitted at the user's strength, and is too large only at the raised one. So report that the
                // image does not scan, and not that the logo is too large.
                Err(Error::LogoTooLarge { .. }) if strength > self.art.strength => break,
                Err(Error::Unscannable) => break,
                Err(error) => return Err(error),
            }
        }
        Err(self.art.color_warning().map_or(Error::Unscannable, Error::Colors))
    }

    /// Paints the eyes over `raster` if they have their own shape or colour. This is for methods that do not draw plain
    /// modules. If `raster` has a palette, the palette must be the light colour followed by the dark one.
    pub fn paint_custom_eyes(&self, raster: &mut Raster, code: &Qr, geometry: Geometry) -> Result<(), Error> {
        if !self.art.canvas.style.has_custom_eyes() {
            return Ok(());
        }
        let antialias = matches!(raster.pixels, Pixels::TrueColor(_));
        let plain = self.art.canvas.raster(code, geometry, antialias)?;
        let Geometry { width, margin, scale, .. } = geometry;
        let span = |start: usize, modules: usize| margin + start * scale..margin + (start + modules) * scale;
        let eye_pixels = eye_bounds(code.version()).into_iter().flat_map(|eye| {
            span(eye.y, eye.height).flat_map(move |y| span(eye.x, eye.width).map(move |x| y * width + x))
        });
        match (&mut raster.pixels, &plain.pixels) {
            (
                Pixels::Indexed { palette, indices },
                Pixels::Indexed { palette: plain_palette, indices: plain_indices },
            ) => {
                palette.extend(&plain_palette[2..]);
                eye_pixels.for_each(|pixel| indices[pixel] = plain_indices[pixel]);
            }
            (Pixels::TrueColor(colors), _) => eye_pixels.for_each(|pixel| colors[pixel] = plain.color(pixel)),
            _ => unreachable!("a canvas always draws with a palette"),
        }
        Ok(())
    }

    fn verify(&self, drawing: &dyn Drawing, scaling: Scaling) -> Result<Verified, Error> {
        let code = drawing.code(0);
        let geometry = self.geometry(code.version(), scaling)?;
        let frames = self.paint_frames(drawing, geometry)?;
        let read =
            |index| Binarized::of_raster(&frames[index], geometry).filter(|image| image.scans_as(drawing.code(index)));
        let first = read(0).ok_or(Error::Unscannable)?;
        if !(1..frames.len()).into_par_iter().all(|index| read(index).is_some()) {
            return Err(Error::Unscannable);
        }
        let jpeg = (self.format == Format::Jpeg).then(|| encode::raster(&frames[0], self.format)).transpose()?;
        let scans = |file: &Vec<u8>| Binarized::of_jpeg(file, geometry).is_some_and(|image| image.scans_as(code));
        if !jpeg.iter().all(scans) {
            return Err(Error::Unscannable);
        }
        let shapes = self.format.is_vector().then(|| drawing.shapes()).transpose()?;
        let size_warning = self.sizing.warning(code.version(), scaling, self.format);
        let mut warnings = self.art.picture.warnings.clone();
        warnings.extend([drawing.warning(), self.art.color_warning(), size_warning].into_iter().flatten());
        // Only steering can remove a false finder pattern. Animations are not redrawn, because a false pattern usually
        // appears in only some frames, and a reader can scan one of the others.
        let can_remove = self.art.method != Method::Logo && self.art.steering != Steering::Off && frames.len() == 1;
        let false_finders = if can_remove { first.false_finders(code, self.art.rotation) } else { Vec::new() };
        let timing = self.art.picture.timing.clone();
        let parts = Parts { code: code.clone(), scaling, frames, timing, shapes, jpeg, warnings };
        Ok(Verified { parts, false_finders })
    }

    /// Paints all frames exactly as the file will show them: rotated and, for a GIF, reduced to a palette.
    fn paint_frames(&self, drawing: &dyn Drawing, geometry: Geometry) -> Result<Vec<Raster>, Error> {
        let (count, palette, finished) = (self.frames(), self.gif_palette(drawing, geometry)?, Mutex::new(0));
        let paint = |frame| {
            let mut raster = rotated(drawing.paint(frame, geometry)?, self.art.rotation);
            if let Some(palette) = &palette {
                raster = palette.apply(raster);
            }
            // The lock is held during the callback, so that the counts arrive in order.
            if let Ok(mut finished) = finished.lock() {
                *finished += 1;
                (self.art.progress)(*finished, count);
            }
            Ok(raster)
        };
        let mut frames = (0..count).into_par_iter().map(paint).collect::<Result<Vec<_>, Error>>()?;
        if let Some(palette) = palette {
            palette.suppress_flicker(&mut frames);
        }
        Ok(frames)
    }

    /// Chooses a palette, if the output is a GIF and the drawing is in true colour.
    fn gif_palette(&self, drawing: &dyn Drawing, geometry: Geometry) -> Result<Option<Palette>, Error> {
        if self.format != Format::Gif {
            return Ok(None);
        }
        let first = drawing.paint(0, geometry)?;
        if !matches!(first.pixels, Pixels::TrueColor(_)) {
            return Ok(None);
        }
        let later = (0..self.frames()).into_par_iter().step_by(self.frames().div_ceil(PALETTE_FRAMES)).skip(1);
        let mut samples = later.map(|frame| drawing.paint(frame, geometry)).collect::<Result<Vec<_>, _>>()?;
        samples.insert(0, first);
        let [dark, light] = drawing.exact_colors();
        let eyes = self.art.canvas.style.eye_color.map(|color| blend(color, light, 1.0));
        let exact: Vec<Color> = [light, dark, Color::WHITE].into_iter().chain(eyes).collect();
        Ok(Some(Palette::new(&samples, &exact)))
    }
}

/// Draws again until the image has no false finder pattern. If that fails, the `first` image is kept.
fn remove_false_finders(
    first: Verified,
    strength: f32,
    try_once: &dyn Fn(Attempt<'_>) -> Result<Verified, Error>,
) -> Parts {
    let mut false_finders = first.false_finders;
    if false_finders.is_empty() {
        return first.parts;
    }
    for _ in 0..MAX_REDRAWS {
        match try_once(Attempt { strength, false_finders: &false_finders }) {
            Ok(next) if next.false_finders.is_empty() => return next.parts,
            Ok(next) => false_finders.extend(next.false_finders),
            Err(_) => break,
        }
    }
    first.parts
}

/// Rotates a square image clockwise.
fn rotated(mut raster: Raster, degrees: u16) -> Raster {
    fn rotate_90<T: Copy>(pixels: &mut Vec<T>, side: usize) {
        *pixels = (0..side * side).map(|index| pixels[(side - 1 - index % side) * side + index / side]).collect();
    }
    for _ in 0..degrees / 90 {
        match &mut raster.pixels {
            Pixels::Indexed { indices, .. } => rotate_90(indices, raster.width),
            Pixels::TrueColor(colors) => rotate_90(colors, raster.width),
        }
    }
    raster
}
