//! The syntax of a vCard: its lines, and the escapes in its text (RFC 2426, section 4).

use super::errors::field_error_with;
use super::writer::Writer;
use crate::types::error::Error;

const MAX_CARD_LEN: usize = 1024;

/// Writes a vCard. Each `control_message` is the message of the error to return if a value has a control character.
pub(super) struct CardWriter(pub Writer<MAX_CARD_LEN>);

impl CardWriter {
    /// Starts a new line with `start`, which is a property's name and its colon.
    pub const fn property(&mut self, start: &str) -> &mut Writer<MAX_CARD_LEN> {
        self.0.text("\r\n").text(start)
    }

    /// Writes a property, unless its value is empty.
    pub const fn optional(&mut self, start: &str, value: &str, control_message: &'static str) -> Result<(), Error> {
        if !value.is_empty() {
            self.property(start);
        }
        self.escaped(value, control_message)
    }

    pub const fn values(
        &mut self,
        mut values: &[&str],
        separator: u8,
        control_message: &'static str,
    ) -> Result<(), Error> {
        while let [value, later @ ..] = values {
            const_try!(self.escaped(value, control_message));
            if !later.is_empty() {
                self.0.byte(separator);
            }
            values = later;
        }
        Ok(())
    }

    /// Writes `value` with its line ends, backslashes, semicolons and commas escaped.
    pub const fn escaped(&mut self, value: &str, control_message: &'static str) -> Result<(), Error> {
        let mut bytes = value.as_bytes();
        while let [byte, rest @ ..] = bytes {
            match (*byte, rest) {
                (b'\r', [b'\n', ..]) => &mut self.0,
                (b'\r' | b'\n', _) => self.0.text("\\n"),
                (b'\\' | b';' | b',', _) => self.0.byte(b'\\').byte(*byte),
                _ if byte.is_ascii_control() && *byte != b'\t' => {
                    return Err(field_error_with(control_message, 0, *byte as usize));
                }
                _ => self.0.byte(*byte),
            };
            bytes = rest;
        }
        Ok(())
    }
}
