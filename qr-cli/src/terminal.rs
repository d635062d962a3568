//! The formats that are drawn in characters.

use std::env;

use const_qr::Qr;
use const_qr::render::{Style, Text};

use crate::arguments::look::{Colors, Look};
use crate::with::With;

pub fn half_blocks(code: &Qr, look: &Look, is_terminal: bool) -> String {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var("TERM").is_ok_and(|term| term == "dumb");
    if look.color == Colors::Always || look.color == Colors::Auto && is_terminal && !is_refused {
        text(code, look).style(Style::Ansi).to_string()
    } else {
        text(code, look).invert(look.invert != (is_terminal && has_dark_theme())).to_string()
    }
}

pub fn ascii(code: &Qr, look: &Look) -> String {
    text(code, look).style(Style::Ascii).to_string()
}

pub fn matrix(code: &Qr) -> String {
    code.rows().flat_map(|row| row.map(|dark| if dark { '1' } else { '0' }).chain(['\n'])).collect()
}

fn text<'a>(code: &'a Qr, look: &Look) -> Text<'a> {
    Text::new(code).with(look.margin, Text::quiet_zone).invert(look.invert)
}

/// Most terminals are dark. Some that are light say so: their background is colour 7 or 15.
fn has_dark_theme() -> bool {
    !env::var("COLORFGBG").is_ok_and(|colors| colors.ends_with(";7") || colors.ends_with(";15"))
}
