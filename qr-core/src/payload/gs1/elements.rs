//! Parses GS1 data, either with bracketed identifiers as it is printed, or raw as it is encoded (7.8).

use super::identifiers::{components, has_predefined_length};
use super::value::{Identifier, character_error};
use crate::payload::bytes::{DIGITS, parse_decimal, position, split_while};
use crate::payload::errors::{element_error, field_error, field_error_with};
use crate::payload::text::PayloadText;
use crate::payload::writer::Writer;
use crate::types::error::Error;

/// Ends a value of variable length. The encoder stores it as FNC1.
const SEPARATOR: u8 = 0x1D;

/// GS1 element strings: the product number, batch, expiry date and so on of a trade item.
///
/// It reads the form that is printed under a barcode, checks each value against its application
/// identifier, drops the brackets and puts in the separators. `qr!` turns FNC1 on for it; at run time,
/// call [`Encoder::gs1`](crate::Encoder::gs1).
///
/// ```
/// use const_qr::payload::Gs1;
/// use const_qr::{Encoder, Level, QrBuf};
///
/// let text = Gs1::new("(01)09501101530003(10)AB12(17)301231").text()?;
/// assert_eq!(text.as_str(), "010950110153000310AB12\x1D17301231");
/// let code: QrBuf = Encoder::new(Level::M).gs1().encode(&text)?;
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Gs1<'a> {
    bracketed: &'a str,
}

impl<'a> Gs1<'a> {
    /// Takes elements whose identifiers are either all in round brackets or all in square brackets.
    ///
    /// An opening bracket before a digit starts an identifier, so the serial number `A(1)` needs `[21]A(1)`.
    pub const fn new(bracketed: &'a str) -> Self {
        Self { bracketed }
    }

    /// Whether `text` is meant for [`new`](Self::new), rather than for [`check_raw`](Self::check_raw).
    pub const fn is_bracketed(text: &str) -> bool {
        matches!(text.as_bytes().trim_ascii_start(), [b'(' | b'[', b'0'..=b'9', ..])
    }

    /// The element strings to encode, in the order given.
    ///
    /// # Errors
    ///
    /// Fails for an identifier that GS1 has not assigned; a wrong length, character, check digit, date or time;
    /// or more than 1,024 bytes. Which identifiers go together is not checked.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        const NO_BRACKET: &str = "GS1 data must start with an identifier in brackets, as in (01)09501101530003";
        let mut rest = self.bracketed.as_bytes();
        let (open, close) = match rest {
            [b'(', ..] => (b'(', b')'),
            [b'[', ..] => (b'[', b']'),
            [] => return Err(field_error(NO_BRACKET)),
            _ => return Err(character_error(NO_BRACKET, 0, rest)),
        };
        let mut writer = Writer::new();
        while let [_open, inside @ ..] = rest {
            let (digits, after) = split_while(inside, DIGITS);
            if !matches!((digits.len(), after), (2..=4, [byte, ..]) if *byte == close) {
                return Err(field_error_with(
                    "GS1 data has a bracket at byte {found} that does not enclose an identifier of 2 to 4 digits; \
                     if it is part of a value, put the identifiers in square brackets, as in [21]A(1)",
                    0,
                    self.bracketed.len() - rest.len(),
                ));
            }
            let Some(identifier) = look_up(digits) else { return Err(unassigned_error(digits)) };
            let value;
            (value, rest) = split_before_identifier(after.split_at(1).1, open);
            attempt!(identifier.check(value));
            writer.bytes(digits).bytes(value);
            if !rest.is_empty() && !has_predefined_length(identifier.number) {
                writer.byte(SEPARATOR);
            }
        }
        writer.finish("GS1 data has {found} bytes, and the maximum is 1024; leave out an element")
    }

    /// Checks element strings that have their separators already, by the rules of [`text`](Self::text).
    ///
    /// ```
    /// use const_qr::payload::Gs1;
    ///
    /// assert!(Gs1::check_raw(b"010950110153000310AB12\x1D17301231").is_ok());
    /// assert_eq!(
    ///     Gs1::check_raw(b"0109501101530004").unwrap_err().to_string(),
    ///     "GS1 (01) has the check digit 4, but its other digits give 3; look for a typo"
    /// );
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for `text`, but there is no limit on the length. An unneeded separator after a value is allowed,
    /// since readers skip it.
    pub const fn check_raw(element_strings: &[u8]) -> Result<(), Error> {
        let mut rest = element_strings;
        loop {
            let (identifier, after) = attempt!(leading_identifier(rest));
            let mut len = match position(after, SEPARATOR) {
                Some(len) => len,
                None => after.len(),
            };
            if has_predefined_length(identifier.number) && len > identifier.max_len() {
                len = identifier.max_len();
            }
            let value;
            (value, rest) = after.split_at(len);
            attempt!(identifier.check(value));
            match rest {
                [] | [SEPARATOR] => return Ok(()),
                [SEPARATOR, later @ ..] => rest = later,
                _ => {}
            }
        }
    }
}

/// Looks up the identifier that is written with exactly these 2 to 4 digits.
const fn look_up(digits: &[u8]) -> Option<Identifier> {
    let number = parse_decimal(digits);
    match components(number) {
        Some(components) if !matches!(digits, [b'0', _, _, ..]) => Some(Identifier { number, components }),
        _ => None,
    }
}

const fn unassigned_error(digits: &[u8]) -> Error {
    let template = match digits {
        [b'0', _, _, ..] => "GS1 has no application identifier of 3 or 4 digits that starts with 0; look for a typo",
        _ => "GS1 has no application identifier ({identifier}); look for a typo, or use 91 to 99 for data of your own",
    };
    element_error(template, parse_decimal(digits), 0, 0)
}

/// Splits the identifier off the start of `raw`. No identifier is a prefix of another, so the first match is right.
const fn leading_identifier(raw: &[u8]) -> Result<(Identifier, &[u8]), Error> {
    let mut len = 2;
    while len <= 4
        && let Some((digits, after)) = raw.split_at_checked(len)
        && split_while(digits, DIGITS).1.is_empty()
    {
        if let Some(identifier) = look_up(digits) {
            return Ok((identifier, after));
        }
        len += 1;
    }
    Err(match raw {
        [] => field_error("GS1 data needs at least one element, as in (01)09501101530003"),
        [b'0'..=b'9', b'0'..=b'9', ..] => element_error(
            "GS1 has no application identifier that matches the digits starting with {identifier}; \
             put the identifiers in brackets, as in (01)09501101530003, to have each value checked",
            parse_decimal(raw.split_at(2).0),
            0,
            0,
        ),
        _ => character_error(
            "GS1 data has {character} where an application identifier belongs; \
             write elements such as (01)09501101530003, and put a link or other text in a plain code",
            0,
            raw,
        ),
    })
}

/// Splits `bytes` before the next bracket that opens an identifier.
const fn split_before_identifier(bytes: &[u8], open: u8) -> (&[u8], &[u8]) {
    let mut rest = bytes;
    while let [byte, later @ ..] = rest
        && !(*byte == open && matches!(later, [b'0'..=b'9', ..]))
    {
        rest = later;
    }
    bytes.split_at(bytes.len() - rest.len())
}
