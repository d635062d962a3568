//! Draws a finished symbol as the bytes of a file. Each renderer has its own options, and none does any I/O.
//!
//! To add a renderer, give it a file here and a variant of [`Renderer`], and build that in `cli/resolve.rs`.

pub mod art;
pub mod image;
pub mod label;
pub mod source_code;
pub mod terminal;

use const_qr::image::art::{Artwork, Method};
use const_qr::{Qr, QrBuf};

use crate::diagnostic::{Diagnostic, Error};

#[expect(clippy::large_enum_variant, reason = "a run has only one")]
pub enum Renderer {
    Terminal(terminal::Options),
    Matrix,
    Image(image::Options),
    Source(source_code::Options),
}

/// The texts that are written beside one code. In a batch they can differ from row to row.
#[derive(Clone)]
pub struct Texts {
    /// The name of the array in Rust or C.
    pub array_name: String,
    pub captions: Vec<String>,
    /// The name of the image for screen readers, or an empty string.
    pub title: String,
}

impl Texts {
    /// The texts for one symbol of a split.
    pub fn of_part(&self, index: usize) -> Self {
        let mut texts = self.clone();
        texts.array_name += &format!("_{:02}", index + 1);
        texts
    }
}

impl Renderer {
    /// Draws a code that has no logo or picture, and adds to `warnings` any reasons why it may not scan.
    pub fn render(&self, code: &Qr, texts: &Texts, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Error> {
        match self {
            Self::Terminal(options) => Ok(options.render(code).into_bytes()),
            Self::Matrix => Ok(terminal::matrix(code).into_bytes()),
            Self::Image(options) => options.render(code, &texts.title, warnings),
            Self::Source(options) => options.render(code, &texts.array_name).map(String::into_bytes),
        }
    }

    /// The warning about a code that does not fit the terminal. `at_level_l` makes the smaller code to advise.
    pub fn window_warning(&self, code: &Qr, at_level_l: impl FnOnce() -> Option<QrBuf>) -> Option<Diagnostic> {
        if let Self::Terminal(options) = self { options.size_warning(code, at_level_l) } else { None }
    }

    /// Like `render`, for a code with a logo or a picture.
    pub fn render_artwork(
        &self,
        artwork: &Artwork,
        method: Method,
        texts: &Texts,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<u8>, Error> {
        let has_scale = matches!(self, Self::Image(options) if options.has_scale);
        warnings.extend(artwork.warnings().iter().map(|&warning| image::diagnostic(warning, has_scale)));
        match self {
            Self::Image(_) => Ok(artwork.as_bytes().into()),
            Self::Source(options) if method == Method::Halftone => {
                options.render_halftone(artwork, &texts.array_name).map(String::into_bytes)
            }
            // Only `--art qart` gets here. It forms the picture from the code's own modules, so the code can be drawn
            // like any other.
            Self::Terminal(_) | Self::Matrix | Self::Source(_) => self.render(artwork.code(), texts, warnings),
        }
    }
}
