//! Where the result goes, in which format, and the options that several kinds of format share.

use std::io::{IsTerminal, stderr, stdout};
use std::path::{Path, PathBuf};

use clap::builder::TypedValueParser;
use const_qr::image::Format::Png;

use crate::cli::checks::ignored_options;
use crate::cli::values::{Names, choice, choice_parser};
use crate::console;
use crate::diagnostic::{Diagnostic, Error, Name};
use crate::file_id::FileId;
use crate::format::{Ability, Format, Language};
use crate::render::terminal::Palette;

#[derive(clap::Args)]
#[group(skip)]
pub struct OutputArgs {
    /// Write to FILE instead of standard output; its extension selects the format
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Use this format, whatever the extension is. ansi draws in coloured spaces, and needs no block characters
    #[arg(short = 't', long, alias = "type", value_name = "FORMAT", ignore_case = true, value_parser = format_parser())]
    pub format: Option<FormatArg>,
    /// The width of a module in pixels [default: 8; 12 with a picture; 1 in rust and c]
    #[arg(short, long, alias = "size", value_name = "PX", value_parser = scale)]
    pub scale: Option<u16>,
    /// The width of the quiet zone, the blank border [default: 4; 2 in Micro QR and rMQR]
    #[arg(short, long, visible_alias = "quiet-zone", value_name = "MODULES")]
    pub margin: Option<u8>,
    /// Swap dark and light in text, rust and c
    #[arg(long)]
    pub invert: bool,
    /// Show the segments, bits, codewords and mask penalties
    #[arg(long, alias = "verbose", conflicts_with = "source_picture")]
    pub explain: bool,
    /// These options of qrencode are accepted and ignored, because `qr` always behaves as they ask.
    #[arg(short, long, hide = true, aliases = ["rle", "svg-path", "inline", "strict-version"])]
    casesensitive: bool,
}

impl OutputArgs {
    /// Returns `None` for standard output.
    ///
    /// If a standard stream is redirected to the named file, we write to the stream. Replacing the file would lose what
    /// else was written to it.
    pub fn path(&self) -> Option<PathBuf> {
        let name =
            self.output.as_deref().filter(|&name| name != Path::new("-") && !FileId::is_open_as(name, stdout()))?;
        Some(if FileId::is_open_as(name, stderr()) { "/dev/stderr".into() } else { name.into() })
    }

    pub fn is_terminal(&self) -> bool {
        stdout().is_terminal() && self.path().is_none()
    }

    pub fn format(&self) -> Result<Format, Error> {
        let extension = self.output.as_deref().and_then(Path::extension).unwrap_or_default().to_string_lossy();
        match self.format.map(|given| given.format).or(Format::from_extension(&extension)) {
            Some(Format::Source(Language::CHeader)) if extension.eq_ignore_ascii_case("c") => {
                Ok(Format::Source(Language::CUnit))
            }
            Some(format) => Ok(format),
            None => self.path().map_or(Ok(Format::Terminal), |path| {
                let advice = "give it an extension such as .png, .svg or .pdf, or choose a format with -t";
                Err(Error::usage(format!("{path:?} names no format; {advice}")))
            }),
        }
    }

    pub fn diagnostics(&self, format: Format) -> Vec<Diagnostic> {
        let options = [
            ("--scale", self.scale.is_some(), Ability::Scale),
            ("--margin", self.margin.is_some(), Ability::Margin),
            ("--invert", self.invert, Ability::Invert),
        ];
        let mut found = ignored_options(format, options);
        found.extend(self.redirection_warning(format));
        found
    }

    /// The warning about a call such as `qr TEXT > code.png`, which writes text whatever the file is called.
    fn redirection_warning(&self, format: Format) -> Option<Diagnostic> {
        const OTHER_IMAGES: [&str; 8] = ["avif", "bmp", "eps", "heic", "ico", "tif", "tiff", "webp"];
        let path = self.path().is_none().then(console::redirected_path)??;
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        let advice = match Format::from_extension(&extension) {
            Some(named) if named.names() == format.names() => return None,
            // Text that was asked for may be meant as a comment or a string in source code.
            Some(named)
                if named.has(Ability::Canvas)
                    || !format.has(Ability::Text)
                    || named.has(Ability::Array) && (self.format.is_none() || format.has(Ability::Array)) =>
            {
                format!("name the file with -o in place of >, or use -t {}", named.names()[0])
            }
            None if OTHER_IMAGES.contains(&&*extension) => "use -o code.png, or another format of -t".into(),
            _ => return None,
        };
        let cause = format!("the output goes to a .{extension} file, but its format is {}", format.names()[0]);
        Some(Diagnostic::new(Name::WrongExtension, format!("{cause}; {advice}")))
    }
}

fn scale(text: &str) -> Result<u16, &'static str> {
    text.parse().map_err(|_| "expected one module's width in whole pixels; for the width of the image, use --width")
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
    /// Coloured spaces, and no block characters.
    Spaces(Palette),
    Inverted,
    /// Inverted in a file or a pipe. In a terminal, the theme decides.
    InvertedInFiles,
}

const QRENCODE_FORMATS: Names<FormatArg> = &[
    (&["png32"], FormatArg { format: Format::Image(Png), variant: TextVariant::Normal }),
    (&["asciii"], FormatArg { format: Format::Ascii, variant: TextVariant::Inverted }),
    (&["utf8"], FormatArg { format: Format::Terminal, variant: TextVariant::InvertedInFiles }),
    (&["utf8i"], FormatArg { format: Format::Terminal, variant: TextVariant::Normal }),
    (&["ansi"], FormatArg { format: Format::Terminal, variant: TextVariant::Spaces(Palette::Basic) }),
    (&["ansi256"], FormatArg { format: Format::Terminal, variant: TextVariant::Spaces(Palette::Extended) }),
    (&["ansiutf8", "ansiutf8i", "ansi256utf8"], FormatArg { format: Format::Terminal, variant: TextVariant::Colored }),
];

fn format_parser() -> impl TypedValueParser<Value = FormatArg> {
    let ours = Format::all().map(|format| (choice(format.names()), FormatArg { format, variant: TextVariant::Normal }));
    let hidden = QRENCODE_FORMATS.iter().map(|(names, value)| (choice(names).hide(true), *value));
    choice_parser(ours.chain(hidden).collect())
}
