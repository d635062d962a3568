//! The options and format names of qrencode that need more than an alias. The help leaves them out.

use clap::builder::TypedValueParser;
use const_qr::image::Format::Png;

use super::values::{Names, choice_parser, choices};
use crate::output::format::{FORMATS, Format};

#[derive(clap::Args)]
#[group(skip)]
pub struct QrencodeArgs {
    /// Converts the text to upper case.
    #[arg(short, long, hide = true, conflicts_with_all = ["wifi", "binary"])]
    pub ignorecase: bool,
    /// The same as `--charset kanji`.
    #[arg(short, long, hide = true, conflicts_with_all = ["charset", "binary"])]
    pub kanji: bool,
    /// These options are accepted and ignored, because `qr` always behaves as they ask.
    #[arg(short, long, hide = true, aliases = ["rle", "svg-path", "inline", "strict-version"])]
    #[arg(overrides_with = "casesensitive")]
    casesensitive: bool,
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
