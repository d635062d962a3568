//! The output formats, and their names.
//!
//! To add a format, add it to [`Format`] and [`FORMATS`], and draw it in `Output::render`. An image format is
//! implemented in the `const-qr-image` crate, and needs only its line in [`FORMATS`].

use const_qr::image::Format::{Gif, Jpeg, Pbm, Pdf, Png, Svg};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Terminal,
    Ascii,
    Matrix,
    Image(const_qr::image::Format),
    Source(Language),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Rust,
    /// A C header, to include.
    CHeader,
    /// A C translation unit, to compile and link. It is chosen when the output file has the extension `.c`.
    CUnit,
}

/// Each format with its names, which are also its file extensions. The help shows the first name.
pub const FORMATS: &[(&[&str], Format)] = &[
    (&["terminal", "txt"], Format::Terminal),
    (&["ascii"], Format::Ascii),
    (&["matrix"], Format::Matrix),
    (Svg.extensions(), Format::Image(Svg)),
    (Png.extensions(), Format::Image(Png)),
    (Jpeg.extensions(), Format::Image(Jpeg)),
    (Gif.extensions(), Format::Image(Gif)),
    (Pdf.extensions(), Format::Image(Pdf)),
    (Pbm.extensions(), Format::Image(Pbm)),
    (&["rust", "rs"], Format::Source(Language::Rust)),
    (&["c", "h"], Format::Source(Language::CHeader)),
];

impl Format {
    pub fn from_extension(extension: &str) -> Option<Self> {
        let matches = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(extension));
        FORMATS.iter().find(|(names, _)| matches(names)).map(|(_, format)| *format)
    }
}
