//! File formats, and their names.

use std::path::Path;

use crate::error::Error;

/// A kind of image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// PNG, with as few bits a pixel as the image needs.
    Png,
    /// JPEG, which has no transparency.
    Jpeg,
    /// GIF, in which a colour is opaque or wholly transparent.
    Gif,
    /// Binary PBM: black and white.
    Pbm,
    /// A vector PDF of one page.
    Pdf,
    /// SVG.
    Svg,
}

impl Format {
    /// The format that the extension of `path` names, in either case.
    ///
    /// # Errors
    ///
    /// If it names none.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Self::Png),
            Some("jpg" | "jpeg") => Ok(Self::Jpeg),
            Some("gif") => Ok(Self::Gif),
            Some("pbm") => Ok(Self::Pbm),
            Some("pdf") => Ok(Self::Pdf),
            Some("svg") => Ok(Self::Svg),
            _ => Err(Error::Invalid(format!(
                "{path:?} names no image format; end it in .png, .jpg, .gif, .pbm, .pdf or .svg"
            ))),
        }
    }

    #[cfg(feature = "art")]
    pub(crate) fn is_vector(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }
}
