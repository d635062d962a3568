//! The formats that are drawn in characters.

use const_qr::render::{Style, Text};
use const_qr::{Qr, QrBuf};

use crate::builder::WithOption;
use crate::console::WindowSize;
use crate::diagnostic::{Diagnostic, Name};

pub struct Options {
    pub look: Look,
    pub margin: Option<u8>,
    pub invert: bool,
    /// The size of the terminal, if the code is shown in one.
    pub window: Option<WindowSize>,
}

#[derive(Clone, Copy)]
pub enum Look {
    Characters(Style),
    /// Two spaces on a coloured background for each module. They need no font and no charset.
    Spaces(Palette),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Palette {
    /// The eight colours that every terminal has, but that a theme may change.
    Basic,
    /// The black and white among 256 colours, which themes leave alone.
    Extended,
}

impl Options {
    pub fn render(&self, code: &Qr) -> String {
        let text = self.text(code);
        match self.look {
            Look::Characters(_) => text.to_string(),
            Look::Spaces(palette) => text.lines().map(|line| in_spaces(&line.to_string(), palette)).collect(),
        }
    }

    /// Warns if `code` does not fit the window. `at_level_l` makes the same code at that level, if that is allowed.
    pub fn size_warning(&self, code: &Qr, at_level_l: impl FnOnce() -> Option<QrBuf>) -> Option<Diagnostic> {
        let cause = self.misfit(code)?;
        let level = if at_level_l().is_some_and(|smaller| self.misfit(&smaller).is_none()) { "use -l L, " } else { "" };
        let advice = format!("{level}enlarge the window, shrink the font, or save it with -o code.png");
        Some(Diagnostic::new(Name::TerminalSize, format!("the code {cause} and will not scan; {advice}")))
    }

    fn misfit(&self, code: &Qr) -> Option<String> {
        let (text, WindowSize { columns, lines }) = (self.text(code), self.window?);
        if text.columns() > columns {
            return Some(format!("needs {} columns and the terminal has {columns}, so it wraps", text.columns()));
        }
        // The margin may scroll away, but the symbol and the prompt must fit.
        let is_too_tall = text.quiet_zone(0).rows() >= lines;
        is_too_tall.then(|| format!("needs {} lines and the terminal has {lines}, so it is cut off", text.rows()))
    }

    fn text<'a>(&self, code: &'a Qr) -> Text<'a> {
        let style = if let Look::Characters(style) = self.look { style } else { Style::Ascii };
        Text::new(code).style(style).invert(self.invert).with(self.margin, Text::quiet_zone)
    }
}

/// Turns a line of `Style::Ascii` into spaces, which are black where the line has `#`.
fn in_spaces(line: &str, palette: Palette) -> String {
    let [white, black] = match palette {
        Palette::Basic => ["47", "40"],
        Palette::Extended => ["48;5;231", "48;5;16"],
    };
    let run =
        |cells: &[u8]| format!("\x1B[{}m{}", if cells[0] == b'#' { black } else { white }, " ".repeat(cells.len()));
    line.as_bytes().chunk_by(u8::eq).map(run).collect::<String>() + "\x1B[0m\n"
}

pub fn matrix(code: &Qr) -> String {
    code.rows().flat_map(|row| row.map(|dark| if dark { '1' } else { '0' }).chain(['\n'])).collect()
}
