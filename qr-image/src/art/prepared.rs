//! From the options to the method that they name.

use std::fmt;

use qr_core::Encoder;
use qr_core::stages::Data;

use super::artwork::Artwork;
use super::blend::Blend;
use super::halftone::Halftone;
use super::job::{Job, Technique};
use super::logo::Logo;
use super::options::{Art, Method};
use super::qart::Qart;
use crate::error::Error;
use crate::format::Format;

/// Art that is ready to make many codes, from any number of threads. See [`Art::prepare`].
pub struct PreparedArt<'a> {
    art: Art<'a>,
    technique: Box<dyn Technique + 'a>,
}

impl<'a> Art<'a> {
    /// Makes the image. A GIF has every frame of the picture, and other formats the first.
    ///
    /// Unless `encoder` limits it, the version is at least 6 for a picture, and leaves half the
    /// bits to steer. A logo raises the level or the version as far as it needs.
    ///
    /// # Errors
    ///
    /// If the data does not fit, an option is out of range, the logo is too large, or no strength
    /// makes the image scan. Only a logo and upright QArt can be SVG or PDF.
    pub fn render(&self, encoder: Encoder, data: Data<'_>, format: Format) -> Result<Artwork, Error> {
        self.prepare()?.render(encoder, data, format)
    }

    /// Checks the options, and does once the work that all codes with this picture share.
    ///
    /// ```no_run
    /// use const_qr::image::Format;
    /// use const_qr::image::art::{Art, Method, Picture};
    /// use const_qr::{Encoder, Level, stages::Data};
    ///
    /// let picture = Picture::open("cat.jpg")?;
    /// let art = Art::new(Method::Blend, &picture).prepare()?;
    /// for seat in 1..=500 {
    ///     let url = format!("https://example.com/seat/{seat}");
    ///     art.render(Encoder::new(Level::M), Data::Text(&url), Format::Png)?.save(format!("{seat}.png"))?;
    /// }
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an option is out of range, or does not go with the method.
    pub fn prepare(self) -> Result<PreparedArt<'a>, Error> {
        self.check()?;
        let technique: Box<dyn Technique> = match self.method {
            Method::Blend => Box::new(Blend::new(self)?),
            Method::Halftone => Box::new(Halftone::new(self)?),
            Method::Qart => Box::new(Qart::new(self)?),
            Method::Logo => Box::new(Logo::new(self)?),
        };
        Ok(PreparedArt { art: self, technique })
    }
}

impl PreparedArt<'_> {
    /// Makes the image that [`Art::render`] would.
    ///
    /// # Errors
    ///
    /// As for [`Art::render`].
    pub fn render(&self, encoder: Encoder, data: Data<'_>, format: Format) -> Result<Artwork, Error> {
        self.technique.render(&Job { art: &self.art, encoder, data, format })
    }
}

impl fmt::Debug for PreparedArt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PreparedArt").field(&self.art).finish()
    }
}
