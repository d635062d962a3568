//! The spellings of qrencode that are more than a second name. The help leaves them out.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use const_qr::image::Format::Png;

use crate::format::{FORMATS, Format};
use crate::values::{Names, named, possible_values};

#[derive(Args)]
#[group(skip)]
pub struct Qrencode {
    #[arg(short, long, hide = true, conflicts_with_all = ["wifi", "binary"])]
    pub ignorecase: bool,
    /// What these ask for is always so.
    #[arg(short, long, hide = true, aliases = ["rle", "svg-path", "inline", "strict-version"], overrides_with = "casesensitive")]
    casesensitive: bool,
}

/// The value of `-t`: a format, and what qrencode's name for it says besides.
#[derive(Clone, Copy)]
pub struct Type {
    pub format: Format,
    pub ink: Ink,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    AsUsual,
    Colored,
    Inverted,
    /// A terminal gets what scans in its theme.
    InvertedInFiles,
}

const TYPES: Names<Type> = &[
    (&["png32"], Type { format: Format::Image(Png), ink: Ink::AsUsual }),
    (&["asciii"], Type { format: Format::Ascii, ink: Ink::Inverted }),
    (&["utf8"], Type { format: Format::Terminal, ink: Ink::InvertedInFiles }),
    (&["utf8i"], Type { format: Format::Terminal, ink: Ink::AsUsual }),
    (
        &["ansi", "ansi256", "ansiutf8", "ansiutf8i", "ansi256utf8"],
        Type { format: Format::Terminal, ink: Ink::Colored },
    ),
];

pub fn format_or_type() -> impl TypedValueParser<Value = Type> {
    let hidden = possible_values(TYPES).map(|value| value.hide(true));
    PossibleValuesParser::new(possible_values(FORMATS).chain(hidden)).try_map(|name| {
        let ours = named(FORMATS, &name).map(|format| Type { format, ink: Ink::AsUsual });
        ours.or(named(TYPES, &name)).ok_or("there is no such format")
    })
}
