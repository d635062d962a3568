//! Constructors for `Error::Payload`.
//!
//! Const code cannot format strings, so an error carries a template and the numbers to fill into it. The placeholders
//! are `{expected}` (at most 255), `{found}`, `{character}` (`found` as a character) and `{identifier}`.

use crate::types::error::Error;

/// An error with a fixed message.
pub(super) const fn field_error(message: &'static str) -> Error {
    field_error_with(message, 0, 0)
}

/// An error whose message quotes numbers or a character.
pub(super) const fn field_error_with(template: &'static str, expected: usize, found: usize) -> Error {
    element_error(template, 0, expected, found)
}

/// An error in a GS1 element, whose message also quotes the application identifier.
pub(super) const fn element_error(template: &'static str, identifier: u16, expected: usize, found: usize) -> Error {
    Error::Payload { template, identifier, expected: expected as u8, found: found as u32 }
}
