//! Parsers for the values of options.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser};
use clap::{Arg, Command, ValueEnum};
use const_qr::image::Format::Png;
use const_qr::image::art::{Fit, Method, Steering};
use const_qr::image::{EyeShape, Shape};
use const_qr::render::{Color, Packing};
use const_qr::{Charset, Level, Version};
use encoding_rs::Encoding;

use crate::output::format::{FORMATS, Format};
use crate::payload::Key;

/// The possible values of an option, each with the names that select it. The help shows only the first name.
pub type Names<T> = &'static [(&'static [&'static str], T)];

pub const SHAPES: Names<Shape> =
    &[(&["square"], Shape::Square), (&["rounded"], Shape::Rounded), (&["dot", "dots"], Shape::Dot)];
pub const EYE_SHAPES: Names<EyeShape> =
    &[(&["square"], EyeShape::Square), (&["rounded"], EyeShape::Rounded), (&["circle"], EyeShape::Circle)];
pub const PACKINGS: Names<Packing> = &[
    (&["rows-msb-first"], Packing::RowsMsbFirst),
    (&["rows-lsb-first"], Packing::RowsLsbFirst),
    (&["pages"], Packing::Pages),
];
pub const METHODS: Names<Method> =
    &[(&["blend"], Method::Blend), (&["halftone"], Method::Halftone), (&["qart"], Method::Qart)];
pub const FITS: Names<Fit> = &[(&["cover"], Fit::Cover), (&["contain"], Fit::Contain)];
pub const STEERINGS: Names<Steering> =
    &[(&["padding"], Steering::Padding), (&["fragment"], Steering::Fragment), (&["off"], Steering::Off)];

pub fn one_of<T: Copy + Send + Sync>(table: Names<T>) -> impl TypedValueParser<Value = T> {
    choice_parser(choices(table).collect())
}

fn choices<T: Copy>(table: Names<T>) -> impl Iterator<Item = (PossibleValue, T)> {
    table.iter().map(|(names, value)| (PossibleValue::new(names[0]).aliases(&names[1..]), *value))
}

/// Accepts each choice by its name, in any letter case. Clap lists the names in the help and in completions.
fn choice_parser<T>(choices: Vec<(PossibleValue, T)>) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(choices.iter().map(|(names, _)| names.clone())).try_map(move |name| {
        let choice = choices.iter().find(|(names, _)| names.matches(&name, true));
        choice.map(|(_, value)| *value).ok_or("there is no such value")
    })
}

pub fn level_parser() -> impl TypedValueParser<Value = Level> {
    choice_parser(Level::ALL.map(|level| (PossibleValue::new(level.to_string()), level)).into())
}

/// Also accepts `utf-8`, and names with an underscore, as the `qr!` macro spells them.
pub fn charset_parser() -> impl TypedValueParser<Value = Charset> {
    let names =
        |name: String| PossibleValue::new(&name).aliases([name.replace("utf8", "utf-8"), name.replace('-', "_")]);
    choice_parser(Charset::ALL.iter().map(|&charset| (names(charset.to_string()), charset)).collect())
}

/// `None` stands for `-v 0`, which selects the smallest version in qrencode.
pub type VersionArg = Option<Version>;

pub fn version(text: &str) -> Result<VersionArg, const_qr::Error> {
    if text == "0" { Ok(None) } else { text.parse().map(Some) }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ColorChoice {
    Auto,
    Always,
    Never,
}

pub fn color(text: &str) -> Result<Color, &'static str> {
    let parsed =
        csscolorparser::parse(text).map_err(|_| "expected a CSS colour, such as navy, '#036' or transparent")?;
    Ok(match parsed.to_rgba8() {
        [.., 0] => Color::TRANSPARENT,
        [r, g, b, alpha] => Color { r, g, b, alpha },
    })
}

#[derive(Clone, Copy)]
pub enum Width {
    Pixels(u32),
    Millimetres(f32),
}

pub fn width(text: &str) -> Result<Width, &'static str> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let printed = |unit: f64| number.trim().parse().ok().map(|count: f64| Width::Millimetres((count * unit) as f32));
    let width = match text.trim()[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => number.trim().parse().ok().map(Width::Pixels),
        "mm" => printed(1.0),
        "cm" => printed(10.0),
        "in" => printed(25.4),
        _ => None,
    };
    width.ok_or("expected whole pixels, such as 300, or a printed size, such as 25mm, 2.5cm or 1in")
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

pub fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("give a name such as windows-1252, macintosh or shift_jis")
}

/// Offers the keys of a payload to the shell's completion. It accepts any text, because clap's error would quote the
/// argument, which may be a secret. `Fields::from_pairs` does the checking.
#[derive(Clone)]
pub struct PairParser(pub &'static [Key]);

impl TypedValueParser for PairParser {
    type Value = String;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|key| PossibleValue::new(format!("{}=", key.name)))))
    }
}

/// The value of `-t`. Some of qrencode's format names also say how text is drawn.
#[derive(Clone, Copy)]
pub struct FormatArg {
    pub format: Format,
    pub variant: TextVariant,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextVariant {
    Normal,
    Colored,
    Inverted,
    /// Inverted in a file or a pipe. In a terminal, the theme decides.
    InvertedInFiles,
}

const QRENCODE_FORMATS: Names<FormatArg> = &[
    (&["png32"], FormatArg { format: Format::Image(Png), variant: TextVariant::Normal }),
    (&["asciii"], FormatArg { format: Format::Ascii, variant: TextVariant::Inverted }),
    (&["utf8"], FormatArg { format: Format::Terminal, variant: TextVariant::InvertedInFiles }),
    (&["utf8i"], FormatArg { format: Format::Terminal, variant: TextVariant::Normal }),
    (
        &["ansi", "ansi256", "ansiutf8", "ansiutf8i", "ansi256utf8"],
        FormatArg { format: Format::Terminal, variant: TextVariant::Colored },
    ),
];

pub fn format_parser() -> impl TypedValueParser<Value = FormatArg> {
    let ours = choices(FORMATS).map(|(names, format)| (names, FormatArg { format, variant: TextVariant::Normal }));
    let hidden = choices(QRENCODE_FORMATS).map(|(names, value)| (names.hide(true), value));
    choice_parser(ours.chain(hidden).collect())
}
