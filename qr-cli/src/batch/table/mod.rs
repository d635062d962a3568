//! Reads a table by the fixed rules that `docs/batch.md` states. Guesses at what the user meant are in `lint`.
//!
//! The header is the first row that has all the columns that the templates name. Each row below it is data, a further
//! header, or an error.

mod csv;
mod header;
mod layout;
#[cfg(test)]
pub mod tests;

pub use self::csv::{Record, SEPARATORS};
pub use self::header::Header;
pub use self::layout::{Table, TableRow, declared_separator};
