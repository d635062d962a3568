//! A warning or a note, as a value.

use std::fmt::{self, Display};

use super::name::Name;

/// A warning or a note.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub name: Name,
    /// The line of the batch's file that it is about.
    pub line: Option<u64>,
    /// What the message is said of, such as `{serial}` for "is empty".
    subject: Option<String>,
    message: String,
}

impl Diagnostic {
    /// `message` gives the cause, and after a semicolon the way out. It must not quote a secret.
    pub fn new(name: Name, message: impl Display) -> Self {
        Self { name, line: None, subject: None, message: message.to_string() }
    }

    pub fn at_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Gives a subject to a message that was written without one.
    pub fn about(self, subject: String) -> Self {
        Self { subject: Some(subject), ..self }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        if let Some(subject) = &self.subject {
            write!(f, "{subject} ")?;
        }
        f.write_str(&self.message)
    }
}
