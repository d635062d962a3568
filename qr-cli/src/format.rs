//! The formats of output, and their names.

use const_qr::image;

use crate::values::Names;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Terminal,
    Ascii,
    Matrix,
    Image(image::Format),
    Source(Language),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Rust,
    /// C to include.
    CHeader,
    /// C to compile by itself and link, which is what a file named `.c` gets.
    CUnit,
}

/// The other names of a format are its extensions.
pub const FORMATS: Names<Format> = &[
    (&["terminal", "txt"], Format::Terminal),
    (&["ascii"], Format::Ascii),
    (&["matrix"], Format::Matrix),
    (&["svg"], Format::Image(image::Format::Svg)),
    (&["png"], Format::Image(image::Format::Png)),
    (&["jpeg", "jpg"], Format::Image(image::Format::Jpeg)),
    (&["gif"], Format::Image(image::Format::Gif)),
    (&["pdf"], Format::Image(image::Format::Pdf)),
    (&["pbm"], Format::Image(image::Format::Pbm)),
    (&["rust", "rs"], Format::Source(Language::Rust)),
    (&["c", "h"], Format::Source(Language::CHeader)),
];
