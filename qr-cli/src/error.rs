//! The error that ends a run, and printing to standard error.

use std::fmt::Display;
use std::io::{self, Write, stderr};
use std::process::ExitCode;

use const_qr::image;

pub struct Error {
    message: String,
    is_usage_error: bool,
}

impl Error {
    /// An error in the data or from the system. The exit status is 1.
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), is_usage_error: false }
    }

    /// An error in the arguments. The exit status is 2.
    pub fn usage(message: impl Display) -> Self {
        Self { is_usage_error: true, ..Self::new(message) }
    }

    pub fn temporary_file(cause: io::Error) -> Self {
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        Self::new(format!("cannot use a temporary file: {cause}; set {variable} to a folder that has free space"))
    }

    /// Adds the line number, and makes the exit status 1.
    pub fn at_line(self, line: u64) -> Self {
        Self::new(format!("line {line}: {}", self.message))
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    /// Changes the message, and keeps the exit status.
    pub fn reword(self, change: impl FnOnce(&str) -> String) -> Self {
        Self { message: change(&self.message), ..self }
    }

    pub fn report(self) -> ExitCode {
        print_to_stderr(&format!("error: {}", self.message.trim_end()));
        ExitCode::from(if self.is_usage_error { 2 } else { 1 })
    }
}

/// Prints a message with its control characters escaped. A message may quote the input, and escape sequences in the
/// input must not reach the terminal.
pub fn print_to_stderr(message: &str) {
    let escape = |c: char| if c.is_control() && c != '\n' { c.escape_debug().collect() } else { c.to_string() };
    // If standard error is closed, there is no way to report that.
    let _ = writeln!(stderr(), "{}", message.chars().map(escape).collect::<String>());
}

impl From<clap::Error> for Error {
    fn from(error: clap::Error) -> Self {
        Self::usage(error.to_string().trim_start_matches("error: "))
    }
}

impl From<const_qr::Error> for Error {
    fn from(error: const_qr::Error) -> Self {
        Self::new(error)
    }
}

impl From<image::Error> for Error {
    fn from(error: image::Error) -> Self {
        match error {
            image::Error::Invalid(_) => Self::usage(error),
            _ => Self::new(error),
        }
    }
}
