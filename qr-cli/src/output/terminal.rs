//! The formats that are drawn in characters, the terminal's colours, and progress bars.

use std::env;
use std::io::stdout;

use const_qr::Qr;
use const_qr::render::Text;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use terminal_size::{Height, Width, terminal_size_of};

use crate::config::{TextOptions, WithOption};
use crate::warnings::warn;

pub fn draw(code: &Qr, options: &TextOptions, is_terminal: bool) -> String {
    let text = Text::new(code).style(options.style).invert(options.invert).with(options.margin, Text::quiet_zone);
    if is_terminal {
        warn_if_too_large(text);
    }
    text.to_string()
}

pub fn matrix(code: &Qr) -> String {
    code.rows().flat_map(|row| row.map(|dark| if dark { '1' } else { '0' }).chain(['\n'])).collect()
}

fn warn_if_too_large(text: Text<'_>) {
    let Some((Width(columns), Height(lines))) = terminal_size_of(stdout()) else { return };
    // The margin may scroll away, but the symbol and the prompt must fit.
    let is_too_tall = text.quiet_zone(0).rows() >= lines.into();
    let cause = if text.columns() > columns.into() {
        format!("needs {} columns and the terminal has {columns}, so it wraps", text.columns())
    } else if is_too_tall {
        format!("needs {} lines and the terminal has {lines}, so it is cut off", text.rows())
    } else {
        return;
    };
    warn(format!(
        "the code {cause} and will not scan; enlarge the window, shrink the font, or save it with -o code.png"
    ));
}

/// Whether the environment asks programs not to use colours.
pub fn refuses_colors() -> bool {
    anstyle_query::no_color() || env::var("TERM").is_ok_and(|term| term == "dumb")
}

/// Turns on escape codes in a Windows console. Returns false if it is a legacy console, which has none.
pub fn enable_colors() -> bool {
    anstyle_query::windows::enable_ansi_colors() != Some(false)
}

/// Whether the terminal shows light text on a dark background, as most do.
///
/// Some terminals give their foreground and background colours in `COLORFGBG`, as in `0;15` or `0;default;15`.
pub fn has_dark_theme() -> bool {
    let colors = env::var("COLORFGBG").unwrap_or_default();
    let mut colors = colors.split(';').map(|number| number.trim().parse().ok().map(brightness));
    match (colors.next_back().flatten(), colors.next().flatten()) {
        (Some(background), Some(foreground)) if background != foreground => background < foreground,
        (Some(background), _) => background < 128,
        (None, Some(foreground)) => foreground >= 128,
        (None, None) => true,
    }
}

/// The brightness, out of 255, of one of xterm's colours: 16 basic ones, a 6x6x6 cube, and a ramp of greys.
fn brightness(color: u8) -> u32 {
    const BASIC: [u8; 16] = [0, 61, 120, 182, 27, 85, 144, 229, 127, 76, 150, 226, 111, 105, 179, 255];
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * u32::from(step) };
    match color {
        0..16 => BASIC[usize::from(color)].into(),
        16..232 => {
            let cube = color - 16;
            (30 * level(cube / 36) + 59 * level(cube / 6 % 6) + 11 * level(cube % 6)) / 100
        }
        232.. => 8 + 10 * u32::from(color - 232),
    }
}

/// A progress bar on standard error. It shows only in a terminal, and disappears when it is dropped.
pub fn progress_bar(label: &'static str, count: usize, is_visible: bool) -> ProgressBar {
    let bar = if is_visible { ProgressBar::new(count as u64) } else { ProgressBar::hidden() };
    let style = ProgressStyle::with_template("{prefix:8} {wide_bar} {pos} of {len}, {eta} left");
    bar.with(style.ok(), ProgressBar::with_style).with_prefix(label).with_finish(ProgressFinish::AndClear)
}
