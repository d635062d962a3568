//! The formats that are drawn in characters.

use std::env;
use std::io::stdout;

use const_qr::Qr;
use const_qr::render::{Style, Text};
use terminal_size::{Height, Width, terminal_size_of};

use crate::arguments::look::{Colors, Look};
use crate::arguments::qrencode::Ink;
use crate::output::Output;
use crate::theme;
use crate::warnings::warn;
use crate::with::With;

pub fn half_blocks(code: &Qr, look: &Look, output: &Output) -> String {
    let is_asked_for = look.color == Colors::Always || look.color == Colors::Auto && output.ink == Ink::Colored;
    let is_refused = anstyle_query::no_color() || env::var("TERM").is_ok_and(|term| term == "dumb");
    let is_wanted = is_asked_for || look.color == Colors::Auto && output.is_terminal && !is_refused;
    // A Windows console has to be told to obey escape codes, and an old one cannot.
    let is_possible = || !output.is_terminal || anstyle_query::windows::enable_ansi_colors() != Some(false);
    if output.is_terminal {
        warn_if_cut(code, look, 1, 2);
    }
    if is_wanted && is_possible() {
        return text(code, look).style(Style::Ansi).invert(look.invert).to_string();
    }
    let is_ink_light = if output.is_terminal { theme::is_dark() } else { output.ink == Ink::InvertedInFiles };
    text(code, look).invert(look.invert != is_ink_light).to_string()
}

pub fn ascii(code: &Qr, look: &Look, output: &Output) -> String {
    if output.is_terminal {
        warn_if_cut(code, look, 2, 1);
    }
    text(code, look).style(Style::Ascii).invert(look.invert != (output.ink == Ink::Inverted)).to_string()
}

pub fn matrix(code: &Qr) -> String {
    code.rows().flat_map(|row| row.map(|dark| if dark { '1' } else { '0' }).chain(['\n'])).collect()
}

fn text<'a>(code: &'a Qr, look: &Look) -> Text<'a> {
    Text::new(code).with(look.margin, Text::quiet_zone)
}

fn warn_if_cut(code: &Qr, look: &Look, columns_a_module: usize, rows_a_line: usize) {
    let Some((Width(columns), Height(lines))) = terminal_size_of(stdout()) else { return };
    let margins = 2 * usize::from(look.margin.unwrap_or(code.quiet_zone()));
    let (width, height) = ((code.width() + margins) * columns_a_module, code.height().div_ceil(rows_a_line));
    let cause = if width > columns.into() {
        format!("needs {width} columns and the terminal has {columns}, so it wraps")
    } else if height >= lines.into() {
        format!(
            "needs {} lines and the terminal has {lines}, so it is cut off",
            (code.height() + margins).div_ceil(rows_a_line)
        )
    } else {
        return;
    };
    warn(format!(
        "the code {cause} and will not scan; enlarge the window, shrink the font, or save it with -o code.png"
    ));
}
