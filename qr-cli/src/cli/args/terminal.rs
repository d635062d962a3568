//! How a code is drawn in characters. The terminal and the environment decide what the options leave open.

use clap::ValueEnum;
use const_qr::render::Style;

use super::output::{OutputArgs, TextVariant};
use crate::cli::checks::ignored_options;
use crate::console;
use crate::diagnostic::Diagnostic;
use crate::format::{Ability, Format};
use crate::render::terminal::{Look, Options, Palette};

#[derive(clap::Args)]
#[group(skip)]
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
        let asks_for_colors = matches!(variant, TextVariant::Colored | TextVariant::Spaces(_));
        let wants_colors = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Auto => asks_for_colors || is_terminal && !console::refuses_colors(),
            ColorChoice::Never => false,
        };
        // The palette to draw in, if block characters cannot be used.
        let spaces = match variant {
            TextVariant::Spaces(palette) => Some(palette),
            _ => (is_terminal && console::has_other_charset()).then_some(Palette::Extended),
        };
        let (look, is_inverted) = if format == Format::Ascii {
            (Look::Characters(Style::Ascii), variant == TextVariant::Inverted)
        } else if wants_colors && (!is_terminal || console::enable_colors()) {
            (spaces.map_or(Look::Characters(Style::Ansi), Look::Spaces), false)
        } else {
            let style = if spaces.is_some() { Style::Ascii } else { Style::HalfBlocks };
            // A dark theme shows characters in a light colour, so there they must draw the light modules.
            let is_inverted =
                if is_terminal { console::has_dark_theme() } else { variant == TextVariant::InvertedInFiles };
            (Look::Characters(style), is_inverted)
        };
        let window = is_terminal.then(console::window_size).flatten();
        Options { look, margin: output.margin, invert: is_inverted != output.invert, window }
    }

    pub fn diagnostics(&self, format: Format) -> Vec<Diagnostic> {
        ignored_options(format, [("--color", self.color == ColorChoice::Always, Ability::EscapeCodes)])
    }
}
