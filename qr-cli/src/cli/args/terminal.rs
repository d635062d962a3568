//! How a code is drawn in characters. The terminal and the environment decide what the options leave open.

use clap::ValueEnum;
use const_qr::render::Style;

use super::output::{OutputArgs, TextVariant};
use crate::cli::checks::ignored_options;
use crate::console;
use crate::diagnostic::Diagnostic;
use crate::format::{Ability, Format};
use crate::render::terminal::Options;

#[derive(clap::Args)]
pub struct TerminalArgs {
    /// Whether the terminal format sets its own colours
    #[arg(long, value_name = "WHEN", ignore_case = true, default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ColorChoice {
    Auto,
    Always,
    Never,
}

impl TerminalArgs {
    pub fn options(&self, format: Format, output: &OutputArgs) -> Options {
        let is_terminal = output.is_terminal();
        let variant = output.format.map_or(TextVariant::Normal, |given| given.variant);
        let wants_colors = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Auto => variant == TextVariant::Colored || is_terminal && !console::refuses_colors(),
            ColorChoice::Never => false,
        };
        let (style, is_inverted) = if format == Format::Ascii {
            (Style::Ascii, variant == TextVariant::Inverted)
        } else if wants_colors && (!is_terminal || console::enable_colors()) {
            (Style::Ansi, false)
        } else if is_terminal {
            // A dark theme shows characters in a light colour. So invert the code, and draw its light modules with block
            // characters.
            (Style::default(), console::has_dark_theme())
        } else {
            (Style::default(), variant == TextVariant::InvertedInFiles)
        };
        let window = is_terminal.then(console::window_size).flatten();
        Options { style, margin: output.margin, invert: is_inverted != output.invert, window }
    }

    pub fn diagnostics(&self, format: Format) -> Vec<Diagnostic> {
        ignored_options(format, [("--color", self.color == ColorChoice::Always, Ability::EscapeCodes)])
    }
}
