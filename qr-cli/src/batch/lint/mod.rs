//! Guesses at mistakes in the input of a batch.
//!
//! A lint only ever returns a warning or a note, and never changes how the input is read: the modules that read it are
//! in a lower layer. No message quotes a cell, which could be a password.

mod cell;
mod duplicates;
mod file;
mod link;
mod profile;
mod quotes;
mod row;
mod stale;
mod templates;
mod total;
mod units;
mod words;

pub use self::duplicates::Duplicates;
pub use self::file::check_file;
pub use self::profile::Profile;
pub use self::row::{RowLinter, Survey};
pub use self::stale::stale_files_note;
pub use self::templates::{check_cells, check_content, check_templates};
