//! What a run has to tell the user: errors, which end it, and named warnings and notes, which do not.
//!
//! They are all values, which functions return or add to the run's [`Report`]. Only the report prints them.
//!
//! To add a warning or a note, give it a line in `name.rs`, make a [`Diagnostic`] where the cause is found, and list
//! its name in `docs/command.md` or `docs/batch.md`.

mod error;
mod name;
mod policy;
mod report;
mod warning;

pub use self::error::Error;
pub use self::name::Name;
pub use self::policy::{Policy, Severity};
pub use self::report::Report;
pub use self::warning::Diagnostic;
