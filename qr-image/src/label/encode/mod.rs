//! Writes a label as a file.

mod pdf_font;
mod raster;
mod svg;

mod pdf_text;

pub(super) mod document;

use std::fmt;

use qr_core::{Qr, QrBuf};

use self::document::Document;
use super::design::Design;
use super::error::Error;
use super::scene::{Figure, Scene};
use crate::format::Format;
use crate::warning::Warning;

/// One label that a [`Layout`](super::Layout) has drawn. Encode it as a file of its own, or add it to a [`Document`].
pub struct Label<'a> {
    pub(super) design: &'a Design,
    pub(super) format: Format,
    pub(super) code: QrBuf,
    pub(super) scene: Scene,
    pub(super) warnings: Vec<Warning>,
}

impl Label<'_> {
    /// The bytes of a file with this label, in the format of its layout.
    ///
    /// # Errors
    ///
    /// If the format cannot store the colours, or the font cannot be put into a PDF.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        match &self.scene.code {
            Figure::Pixels { corner, frames, timing } => {
                raster::encode(self.design, &self.scene, *corner, frames, timing.as_ref(), self.format)
            }
            Figure::Shapes { .. } => match self.format {
                Format::Svg => svg::encode(self.design, &self.scene),
                Format::Pdf => {
                    let mut document = Document::new(self.design);
                    document.add(self)?;
                    document.finish()
                }
                Format::Png | Format::Jpeg | Format::Gif | Format::Pbm => {
                    unreachable!("only vector formats get shapes")
                }
            },
        }
    }

    /// The symbol on the label. With art, it is the one that the art chose.
    pub fn code(&self) -> &Qr {
        &self.code
    }

    /// Problems that are not fatal, such as faint colours, or modules that are too small to print.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl<'a> Document<'a> {
    /// Adds a label, with its copies.
    ///
    /// # Errors
    ///
    /// If the label is not from this document's layout, or the PDF would have over a million labels.
    pub fn add(&mut self, label: &Label<'a>) -> Result<(), Error> {
        if !std::ptr::eq(self.design, label.design) {
            return Err(Error::Invalid("the label is from another layout; draw it with the document's own".into()));
        }
        self.add_scene(&label.scene)
    }
}

impl fmt::Debug for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Label").field("format", &self.format).finish_non_exhaustive()
    }
}
