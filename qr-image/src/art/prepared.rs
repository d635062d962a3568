//! The entry points of rendering, which pick the renderer for a method.

use std::fmt;

use qr_core::{Data, Encoder};

use super::artwork::Artwork;
use super::blend::Blend;
use super::halftone::Halftone;
use super::logo::Logo;
use super::options::{Art, Method};
use super::parts::Parts;
use super::qart::Qart;
use super::render::{Job, Renderer};
use crate::error::Error;
use crate::format::Format;
use crate::geometry::SizeOptions;

/// Art that is ready to make many codes, from any number of threads. See [`Art::prepare`].
pub struct PreparedArt<'a> {
    art: Art<'a>,
    renderer: Box<dyn Renderer + 'a>,
}

impl<'a> Art<'a> {
    /// Encodes `data`, which is text or any [`Data`], and makes the image. A GIF gets every frame of the picture, and
    /// the other formats get the first.
    ///
    /// A blend, a halftone or QArt uses version 6 or larger. Unless steering is off, the version is also large enough
    /// to leave at least half of the data bits spare, so that they can be chosen to match the picture. A limit on the
    /// version in `encoder` overrides both rules. For a logo, the level or the version is raised as far as needed to
    /// make room.
    ///
    /// # Errors
    ///
    /// If the data does not fit, an option is out of range, the logo is too large, or the image does not scan at any
    /// strength. Only a logo, and QArt that is not rotated, can be SVG or PDF.
    pub fn render<'d>(&self, encoder: Encoder, data: impl Into<Data<'d>>, format: Format) -> Result<Artwork, Error> {
        self.prepare()?.render(encoder, data, format)
    }

    /// Checks the options, and does the work that all codes with this picture share, so that it is done only once.
    ///
    /// ```no_run
    /// use const_qr::image::Format;
    /// use const_qr::image::art::{Art, Method, Picture};
    /// use const_qr::{Encoder, Level};
    ///
    /// let picture = Picture::open("cat.jpg")?;
    /// let art = Art::new(Method::Blend, &picture).prepare()?;
    /// for seat in 1..=500 {
    ///     let url = format!("https://example.com/seat/{seat}");
    ///     art.render(Encoder::new(Level::M), &url, Format::Png)?.save(format!("{seat}.png"))?;
    /// }
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an option is out of range, or conflicts with the method.
    pub fn prepare(self) -> Result<PreparedArt<'a>, Error> {
        self.validate()?;
        let renderer: Box<dyn Renderer> = match self.method {
            Method::Blend => Box::new(Blend::new(self)?),
            Method::Halftone => Box::new(Halftone::new(self)?),
            Method::Qart => Box::new(Qart::new(self)?),
            Method::Logo => Box::new(Logo::new(self)),
        };
        Ok(PreparedArt { art: self, renderer })
    }
}

impl PreparedArt<'_> {
    /// Makes the same image as [`Art::render`].
    ///
    /// # Errors
    ///
    /// As for [`Art::render`].
    pub fn render<'d>(&self, encoder: Encoder, data: impl Into<Data<'d>>, format: Format) -> Result<Artwork, Error> {
        let canvas = &self.art.canvas;
        self.render_parts(encoder, data.into(), format, canvas.sizing)?.into_artwork(canvas, format)
    }

    /// Like [`render`](Self::render), with this [title](crate::Canvas::title) in place of the canvas's.
    ///
    /// # Errors
    ///
    /// As for [`Art::render`].
    pub fn render_with_title<'d>(
        &self,
        encoder: Encoder,
        data: impl Into<Data<'d>>,
        format: Format,
        title: &str,
    ) -> Result<Artwork, Error> {
        let canvas = self.art.canvas.title(title);
        self.render_parts(encoder, data.into(), format, canvas.sizing)?.into_artwork(&canvas, format)
    }

    pub(crate) fn render_parts(
        &self,
        encoder: Encoder,
        data: Data<'_>,
        format: Format,
        sizing: SizeOptions,
    ) -> Result<Parts, Error> {
        self.renderer.render(&Job { art: &self.art, encoder, data, format, sizing })
    }
}

impl fmt::Debug for PreparedArt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PreparedArt").field(&self.art).finish()
    }
}
