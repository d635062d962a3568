//! Errors, on standard error.

use std::fmt::Display;
use std::io::{Write, stderr};
use std::process::ExitCode;

use const_qr::image;

pub struct Failure {
    message: String,
    is_wrong_call: bool,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), is_wrong_call: false }
    }

    pub fn usage(message: impl Display) -> Self {
        Self { is_wrong_call: true, ..Self::new(message) }
    }

    /// Blames a line of a list, and no longer the call.
    pub fn at_line(self, line: u64) -> Self {
        Self::new(format!("line {line}: {}", self.message))
    }

    pub fn report(self) -> ExitCode {
        tell(&format!("error: {}", self.message.trim_end()));
        ExitCode::from(if self.is_wrong_call { 2 } else { 1 })
    }
}

/// Messages may quote what the user gave, and that must not act on the terminal.
pub fn tell(message: &str) {
    let safe = |c: char| if c.is_control() && c != '\n' { c.escape_debug().collect() } else { c.to_string() };
    // If standard error is closed there is nobody to tell.
    let _ = writeln!(stderr(), "{}", message.chars().map(safe).collect::<String>());
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        Self::usage(error.to_string().trim_start_matches("error: "))
    }
}

impl From<const_qr::Error> for Failure {
    fn from(error: const_qr::Error) -> Self {
        Self::new(error.to_string().replace("`split` it", "use --split"))
    }
}

impl From<image::Error> for Failure {
    fn from(error: image::Error) -> Self {
        match error {
            image::Error::Encode(error) => error.into(),
            image::Error::Invalid(_) => Self::usage(error),
            _ => Self::new(error),
        }
    }
}
