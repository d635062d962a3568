//! The standard streams, and what the environment says about the terminal behind them.

use std::env;
use std::io::{self, ErrorKind, Write, stderr, stdout};
use std::path::PathBuf;

use terminal_size::{Height, Width, terminal_size_of};

pub fn print(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A closed pipe is no error: a reader such as `head` has read all that it wants.
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Prints a message with its control characters escaped. A message may quote the input, and escape sequences in the
/// input must not reach the terminal.
pub fn print_to_stderr(message: &str) {
    let escape = |c: char| if c.is_control() && c != '\n' { c.escape_debug().collect() } else { c.to_string() };
    // If standard error is closed, there is no way to report that.
    let _ = writeln!(stderr(), "{}", message.chars().map(escape).collect::<String>());
}

#[derive(Clone, Copy)]
pub struct WindowSize {
    pub columns: usize,
    pub lines: usize,
}

/// The size of the terminal that standard output leads to.
pub fn window_size() -> Option<WindowSize> {
    let (Width(columns), Height(lines)) = terminal_size_of(stdout())?;
    Some(WindowSize { columns: columns.into(), lines: lines.into() })
}

/// The file that standard output is redirected to, on the systems that can tell its name.
pub fn redirected_path() -> Option<PathBuf> {
    #[cfg(target_vendor = "apple")]
    let path = rustix::fs::getpath(stdout()).ok()?.into_string().ok().map(PathBuf::from);
    #[cfg(not(target_vendor = "apple"))]
    let path = cfg!(target_os = "linux").then(|| std::fs::read_link("/proc/self/fd/1").ok())?;
    path.filter(|path| path.is_file())
}

/// Whether the locale names a charset other than UTF-8, as `en_US.ISO-8859-1` does. One that names none, such as `C`,
/// is usual in containers, whose terminals do show UTF-8.
pub fn has_other_charset() -> bool {
    let locale =
        ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(|name| env::var(name).ok().filter(|it| !it.is_empty()));
    let charset = locale.as_deref().and_then(|locale| locale.split('@').next()?.split_once('.'));
    charset.is_some_and(|(_, charset)| !charset.replace('-', "").eq_ignore_ascii_case("utf8"))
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
