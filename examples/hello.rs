//! Prints a code that was encoded while this program compiled.

use std::io::{IsTerminal, stdout};

use const_qr::render::{Style, Text};
use const_qr::{Qr, qr};

static HELLO: &Qr = qr!("HELLO WORLD", M);

fn main() {
    // A terminal's theme may be light or dark, so in a terminal use the style that sets its own colours.
    let style = if stdout().is_terminal() { Style::Ansi } else { Style::HalfBlocks };
    print!("{}", Text::new(HELLO).style(style));
}
