//! The file formats and their extensions.

use std::path::Path;

use crate::error::Error;

/// An image file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// PNG. An opaque image uses as few bits a pixel as it can. One with transparency is 8-bit RGBA.
    Png,
    /// JPEG, which has no transparency.
    Jpeg,
    /// GIF, in which each colour is either opaque or fully transparent.
    Gif,
    /// Binary PBM, which is black and white.
    Pbm,
    /// A vector PDF of one page.
    Pdf,
    /// SVG.
    Svg,
}

impl Format {
    const ALL: [Self; 6] = [Self::Png, Self::Jpeg, Self::Gif, Self::Pbm, Self::Pdf, Self::Svg];

    /// The format's file extensions, in lower case and without the dot. The first is also the format's name.
    ///
    /// ```
    /// assert_eq!(const_qr::image::Format::Jpeg.extensions(), ["jpeg", "jpg"]);
    /// ```
    pub const fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Png => &["png"],
            Self::Jpeg => &["jpeg", "jpg"],
            Self::Gif => &["gif"],
            Self::Pbm => &["pbm"],
            Self::Pdf => &["pdf"],
            Self::Svg => &["svg"],
        }
    }

    /// The format that the extension of `path` names. Letter case is ignored.
    ///
    /// # Errors
    ///
    /// If the extension is missing or unknown.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default();
        let matches = |format: &Self| format.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known));
        Self::ALL.into_iter().find(matches).ok_or_else(|| {
            let known = Self::ALL.map(Self::extensions).concat().join(", .");
            Error::Invalid(format!("{path:?} names no image format; end it in one of .{known}"))
        })
    }

    pub(crate) fn is_vector(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }
}
