//! `--logo` and `--picture`: prepares the picture once, to draw any number of codes with it.

use std::path::PathBuf;

use const_qr::image::art::{Art, Fit, Method, Picture, PreparedArt, Steering};
use const_qr::image::{Canvas, Format};

use crate::builder::WithOption;
use crate::diagnostic::{Diagnostic, Error, Name};

/// An option that is `None` keeps the library's default.
pub struct Options {
    pub path: PathBuf,
    pub method: Method,
    /// The format that the art is drawn in. For text and source code, it is an intermediate bitmap.
    pub format: Format,
    pub canvas: Canvas,
    /// Whether the error correction level is fixed, so that a logo must not raise it.
    pub keep_level: bool,
    pub logo_size: Option<u8>,
    pub logo_padding: Option<f32>,
    pub strength: Option<f32>,
    pub contrast: Option<f32>,
    pub brightness: Option<f32>,
    pub fit: Option<Fit>,
    pub crop: Option<[u32; 3]>,
    pub rotate: Option<u16>,
    pub steer: Option<Steering>,
    pub dither: bool,
    pub cells: Option<u8>,
}

/// A logo or a picture that is ready to draw with.
pub struct Prepared<'a> {
    pub options: &'a Options,
    pub art: PreparedArt<'a>,
}

impl Options {
    /// `progress` is told how many frames of an animation are done, and how many there are.
    pub fn prepare<'a>(
        &'a self,
        picture: &'a Picture,
        progress: &'a (dyn Fn(usize, usize) + Sync),
    ) -> Result<Prepared<'a>, Error> {
        let art = Art::new(self.method, picture)
            .canvas(self.canvas)
            .keep_level(self.keep_level)
            .dither(self.dither)
            .progress(progress)
            .with(self.logo_size, Art::logo_size)
            .with(self.logo_padding, Art::logo_padding)
            .with(self.strength, Art::strength)
            .with(self.contrast, Art::contrast)
            .with(self.brightness, Art::brightness)
            .with(self.crop, |art, [left, top, side]| art.crop(left, top, side))
            .with(self.fit, Art::fit)
            .with(self.rotate, Art::rotate)
            .with(self.steer, Art::steer)
            .with(self.cells, Art::cells)
            .prepare()?;
        Ok(Prepared { options: self, art })
    }

    /// How many frames of the picture are drawn.
    pub fn frames(&self, picture: &Picture) -> usize {
        if self.format.has_animation() { picture.frames() } else { 1 }
    }

    pub fn lost_frames_warning(&self, picture: &Picture) -> Option<Diagnostic> {
        let message = "only the first frame of the animation is used; save to a .gif to keep all frames";
        (self.frames(picture) < picture.frames()).then(|| Diagnostic::new(Name::FirstFrame, message))
    }
}
