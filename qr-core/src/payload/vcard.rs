//! The syntax of a vCard: its lines, and the escapes in its text (RFC 2426, section 4).

use super::draft::{Draft, mismatch};
use crate::types::error::Error;

const LONGEST_TEXT: usize = 1024;

/// A card while it is written. `if_stray` is the template for a control character.
pub(super) struct Card(pub Draft<LONGEST_TEXT>);

impl Card {
    pub const fn property(&mut self, start: &str) -> &mut Draft<LONGEST_TEXT> {
        self.0.text("\r\n").text(start)
    }

    /// Writes a property, unless all its values are empty.
    pub const fn optional(&mut self, start: &str, values: &[&str], if_stray: &'static str) -> Result<(), Error> {
        let mut rest = values;
        while let [value, later @ ..] = rest {
            if !value.is_empty() {
                self.property(start);
                return self.values(values, b';', if_stray);
            }
            rest = later;
        }
        Ok(())
    }

    pub const fn values(&mut self, mut values: &[&str], separator: u8, if_stray: &'static str) -> Result<(), Error> {
        while let [value, later @ ..] = values {
            attempt!(self.escaped(value, if_stray));
            if !later.is_empty() {
                self.0.byte(separator);
            }
            values = later;
        }
        Ok(())
    }

    pub const fn escaped(&mut self, value: &str, if_stray: &'static str) -> Result<(), Error> {
        let mut bytes = value.as_bytes();
        while let [byte, rest @ ..] = bytes {
            match (*byte, rest) {
                (b'\r', [b'\n', ..]) => &mut self.0,
                (b'\r' | b'\n', _) => self.0.text("\\n"),
                (b'\\' | b';' | b',', _) => self.0.byte(b'\\').byte(*byte),
                _ if byte.is_ascii_control() && *byte != b'\t' => return Err(mismatch(if_stray, 0, *byte as usize)),
                _ => self.0.byte(*byte),
            };
            bytes = rest;
        }
        Ok(())
    }
}
