//! The values that options take, by name.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use const_qr::image::art::{Method, Steering};
use const_qr::image::{self, Shape};
use const_qr::render::{Color, Packing};
use const_qr::{Charset, Level};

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
    C,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Security {
    Wpa,
    Sae,
    Wep,
    Open,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Colors {
    Auto,
    Always,
    Never,
}

/// Each value with its names. The help shows the first.
pub type Names<T> = &'static [(&'static [&'static str], T)];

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
    (&["c", "h"], Format::Source(Language::C)),
];
pub const LEVELS: Names<Level> = &[(&["L"], Level::L), (&["M"], Level::M), (&["Q"], Level::Q), (&["H"], Level::H)];
pub const CHARSETS: Names<Charset> = &[
    (&["utf8", "utf-8"], Charset::Utf8),
    (&["utf8-bare", "utf8_bare"], Charset::Utf8Bare),
    (&["latin1"], Charset::Latin1),
    (&["kanji"], Charset::Kanji),
    (&["hanzi"], Charset::Hanzi),
];
pub const SHAPES: Names<Shape> =
    &[(&["square"], Shape::Square), (&["rounded"], Shape::Rounded), (&["dot", "dots"], Shape::Dot)];
pub const PACKINGS: Names<Packing> = &[
    (&["rows-msb-first"], Packing::RowsMsbFirst),
    (&["rows-lsb-first"], Packing::RowsLsbFirst),
    (&["pages"], Packing::Pages),
];
pub const METHODS: Names<Method> =
    &[(&["blend"], Method::Blend), (&["halftone"], Method::Halftone), (&["qart"], Method::Qart)];
pub const STEERINGS: Names<Steering> =
    &[(&["padding"], Steering::Padding), (&["fragment"], Steering::Fragment), (&["off"], Steering::Off)];

/// The value that has this name, in either case.
pub fn named<T: Copy>(table: Names<T>, name: &str) -> Option<T> {
    table.iter().find(|(names, _)| names.iter().any(|known| known.eq_ignore_ascii_case(name))).map(|(_, value)| *value)
}

pub fn one_of<T: Copy + Send + Sync>(table: Names<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|(names, _)| PossibleValue::new(names[0]).aliases(&names[1..])))
        .try_map(|name| named(table, &name).ok_or("there is no such value"))
}

pub fn color(text: &str) -> Result<Color, &'static str> {
    let parsed =
        csscolorparser::parse(text).map_err(|_| "expected a CSS colour, such as navy, '#036' or transparent")?;
    Ok(match parsed.to_rgba8() {
        [.., 0] => Color::TRANSPARENT,
        [r, g, b, alpha] => Color { r, g, b, alpha },
    })
}

pub fn screen(text: &str) -> Result<[u32; 2], &'static str> {
    numbers(text, &['x', 'X']).ok_or("expected a width and a height, such as 128x64")
}

pub fn crop(text: &str) -> Result<[u32; 3], &'static str> {
    numbers(text, &[',']).ok_or("expected the left, top and side of a square, such as 100,0,400")
}

fn numbers<const N: usize>(text: &str, separators: &[char]) -> Option<[u32; N]> {
    text.split(separators).map(|number| number.trim().parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// In capitals, as constants are written, and so that it is no keyword.
pub fn identifier(text: &str) -> Result<String, &'static str> {
    let is_valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_valid.then(|| text.to_ascii_uppercase()).ok_or("expected a letter, and then letters, digits or underscores")
}
