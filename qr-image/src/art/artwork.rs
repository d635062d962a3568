//! The result.

use std::path::Path;

use qr_core::render::Packing;
use qr_core::{Qr, QrBuf};

use crate::error::Error;
use crate::files::write_files;
use crate::raster::Raster;
use crate::warning::Warning;

/// A finished image, which a decoder has read.
pub struct Artwork {
    pub(super) file: Vec<u8>,
    pub(super) code: QrBuf,
    pub(super) first_frame: Raster,
    pub(super) warnings: Vec<Warning>,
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

    /// The width and height, in pixels. For SVG and PDF, those of the pixels that the decoder read.
    pub fn size(&self) -> (usize, usize) {
        (self.first_frame.width, self.first_frame.height)
    }

    /// The pixels for a 1-bit display, with dark as 1 unless inverted. `None` if there are more than two colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        self.first_frame.packed(packing, invert)
    }

    /// What is likely not as it was meant, although the image scans.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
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
