//! The formats that are drawn in characters.

use const_qr::Qr;
use const_qr::render::{Style, Text};

use crate::builder::WithOption;
use crate::console::WindowSize;
use crate::diagnostic::{Diagnostic, Name};

pub struct Options {
    pub style: Style,
    pub margin: Option<u8>,
    pub invert: bool,
    /// The size of the terminal, if the code is shown in one.
    pub window: Option<WindowSize>,
}

impl Options {
    pub fn render(&self, code: &Qr, warnings: &mut Vec<Diagnostic>) -> String {
        let text = Text::new(code).style(self.style).invert(self.invert).with(self.margin, Text::quiet_zone);
        warnings.extend(self.window.and_then(|window| size_warning(text, window)));
        text.to_string()
    }
}

pub fn matrix(code: &Qr) -> String {
    code.rows().flat_map(|row| row.map(|dark| if dark { '1' } else { '0' }).chain(['\n'])).collect()
}

fn size_warning(text: Text<'_>, WindowSize { columns, lines }: WindowSize) -> Option<Diagnostic> {
    // The margin may scroll away, but the symbol and the prompt must fit.
    let is_too_tall = text.quiet_zone(0).rows() >= lines;
    let cause = if text.columns() > columns {
        format!("needs {} columns and the terminal has {columns}, so it wraps", text.columns())
    } else if is_too_tall {
        format!("needs {} lines and the terminal has {lines}, so it is cut off", text.rows())
    } else {
        return None;
    };
    let advice = "enlarge the window, shrink the font, or save it with -o code.png";
    Some(Diagnostic::new(Name::TerminalSize, format!("the code {cause} and will not scan; {advice}")))
}
