//! The file formats, and what each can do.

use std::path::Path;

use qr_core::render::Color;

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

/// What a format can do. The rest of the crate asks this, and names a format only to call its encoder.
struct Abilities {
    extensions: &'static [&'static str],
    kind: Kind,
    shades: Shades,
    is_text: bool,
    has_print_size: bool,
    has_animation: bool,
    has_title: bool,
}

enum Kind {
    Raster,
    /// Shapes that a viewer scales to its own pixels.
    Drawing,
    /// Shapes on a page, which always has a size in print.
    Page,
}

/// The colours that a format can store between the dark one and the light one.
enum Shades {
    None,
    Opaque,
    Any,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[Self::Png, Self::Jpeg, Self::Gif, Self::Pbm, Self::Pdf, Self::Svg];

    const fn abilities(self) -> Abilities {
        const RASTER: Abilities = Abilities {
            extensions: &[],
            kind: Kind::Raster,
            shades: Shades::Any,
            is_text: false,
            has_print_size: true,
            has_animation: false,
            has_title: false,
        };
        match self {
            Self::Png => Abilities { extensions: &["png"], ..RASTER },
            Self::Jpeg => Abilities { extensions: &["jpeg", "jpg"], shades: Shades::Opaque, ..RASTER },
            Self::Gif => Abilities {
                extensions: &["gif"],
                shades: Shades::Opaque,
                has_print_size: false,
                has_animation: true,
                ..RASTER
            },
            Self::Pbm => Abilities { extensions: &["pbm"], shades: Shades::None, has_print_size: false, ..RASTER },
            Self::Pdf => Abilities { extensions: &["pdf"], kind: Kind::Page, has_title: true, ..RASTER },
            Self::Svg => {
                Abilities { extensions: &["svg"], kind: Kind::Drawing, is_text: true, has_title: true, ..RASTER }
            }
        }
    }

    /// The format's file extensions, in lower case and without the dot. The first is also the format's name.
    ///
    /// ```
    /// assert_eq!(const_qr::image::Format::Jpeg.extensions(), ["jpeg", "jpg"]);
    /// ```
    pub const fn extensions(self) -> &'static [&'static str] {
        self.abilities().extensions
    }

    /// Whether the file holds shapes, and not pixels.
    pub const fn is_vector(self) -> bool {
        !matches!(self.abilities().kind, Kind::Raster)
    }

    /// Whether the file is text, which a terminal can show.
    pub const fn is_text(self) -> bool {
        self.abilities().is_text
    }

    /// Whether the file can record its size in print.
    pub const fn has_print_size(self) -> bool {
        self.abilities().has_print_size
    }

    /// Whether the file can hold an animation.
    pub const fn has_animation(self) -> bool {
        self.abilities().has_animation
    }

    /// Whether the file can hold a [title](crate::Canvas::title).
    pub const fn has_title(self) -> bool {
        self.abilities().has_title
    }

    pub(crate) const fn is_page(self) -> bool {
        matches!(self.abilities().kind, Kind::Page)
    }

    /// Whether the file can store the shades that smooth a curved edge on `background`.
    pub(crate) const fn can_antialias(self, background: Color) -> bool {
        match self.abilities().shades {
            Shades::None => false,
            Shades::Opaque => background.alpha == u8::MAX,
            Shades::Any => true,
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
        Self::ALL.iter().copied().find(matches).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().flat_map(|format| format.extensions()).copied().collect();
            Error::Invalid(format!("{path:?} names no image format; end it in one of .{}", known.join(", .")))
        })
    }
}
