//! The error that ends a run, or that rules out one row of a batch.

use std::fmt::{self, Display};
use std::io;

use super::name::Name;

#[derive(Debug)]
pub struct Error {
    kind: Kind,
    line: Option<u64>,
    message: String,
    /// A warning that this error gives as its cause, and that need not be shown as well.
    pub(super) repeats: Option<Name>,
}

#[derive(Debug)]
enum Kind {
    Failure,
    WrongCall,
    /// A wrong call that clap has found and laid out, with its own heading.
    Parser,
    /// The report holds the reasons already.
    Reported,
}

impl Error {
    /// An error in the data or from the system. The exit status is 1.
    pub fn new(message: impl Display) -> Self {
        Self { kind: Kind::Failure, line: None, message: message.to_string(), repeats: None }
    }

    /// An error in the arguments. The exit status is 2.
    pub fn usage(message: impl Display) -> Self {
        Self { kind: Kind::WrongCall, ..Self::new(message) }
    }

    pub(super) fn reported() -> Self {
        Self { kind: Kind::Reported, ..Self::new("") }
    }

    pub fn temporary_file(cause: io::Error) -> Self {
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        Self::new(format!("cannot use a temporary file: {cause}; set {variable} to a folder that has free space"))
    }

    /// Blames a line of the batch's file, which makes the exit status 1. An error that has its cause in a warning about
    /// the options is not the fault of a line.
    pub fn at_line(self, line: u64) -> Self {
        Self { kind: Kind::Failure, line: self.repeats.is_none().then_some(line), ..self }
    }

    pub fn repeating(self, warning: Name) -> Self {
        Self { repeats: Some(warning), ..self }
    }

    pub fn line(&self) -> Option<u64> {
        self.line
    }

    pub fn exit_status(&self) -> u8 {
        match self.kind {
            Kind::Failure | Kind::Reported => 1,
            Kind::WrongCall | Kind::Parser => 2,
        }
    }

    /// The error as standard error shows it.
    pub(super) fn text(&self) -> Option<String> {
        match self.kind {
            Kind::Failure | Kind::WrongCall => Some(format!("error: {self}")),
            Kind::Parser => Some(self.to_string()),
            Kind::Reported => None,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(self.message.trim_end())
    }
}

impl From<clap::Error> for Error {
    fn from(error: clap::Error) -> Self {
        Self { kind: Kind::Parser, ..Self::new(error) }
    }
}

impl From<const_qr::Error> for Error {
    fn from(error: const_qr::Error) -> Self {
        Self::new(error)
    }
}
