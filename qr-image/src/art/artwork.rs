//! `Artwork`: the result of rendering.

use std::path::Path;

use qr_core::render::Packing;
use qr_core::{Qr, QrBuf};

use crate::atomic_write::write_files;
use crate::draw::raster::Raster;
use crate::error::Error;
use crate::warning::Warning;

/// A finished image, which a decoder has read successfully.
pub struct Artwork {
    pub(super) file: Vec<u8>,
    pub(super) code: QrBuf,
    pub(super) first_frame: Raster,
    pub(super) warnings: Vec<Warning>,
}

impl Artwork {
    /// The bytes of the image file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.file
    }

    /// The symbol in the image, before any rotation. For an animation, it is the symbol of the first frame.
    ///
    /// With `Method::Qart` the modules themselves form the picture, so any renderer can draw this symbol.
    pub fn code(&self) -> &Qr {
        &self.code
    }

    /// The width and height in pixels. For SVG and PDF, this is the size of the bitmap that the decoder read.
    pub fn size(&self) -> (usize, usize) {
        (self.first_frame.width, self.first_frame.height)
    }

    /// The pixels for a 1-bit display, with dark as 1 unless inverted. Returns `None` if the image has more than two
    /// colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        self.first_frame.packed(packing, invert)
    }

    /// Problems that are not fatal, such as an invisible logo, faint colours, or modules that are too small to print.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Saves the file in the format that it was rendered in, whatever the extension of `path`.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. On an error, an existing file is unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        write_files(&[(path, &self.file)])
    }
}

impl std::fmt::Debug for Artwork {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Artwork").field("size", &self.size()).field("code", &self.code).finish_non_exhaustive()
    }
}
