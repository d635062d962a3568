//! Cuts GS1 data into its elements, from the bracketed form or the raw one (7.8).

use super::identifiers::{has_predefined_length, parts};
use super::value::{Identifier, stray};
use crate::payload::bytes::{DIGITS, decimal, position, span};
use crate::payload::draft::{Draft, element_mismatch, mismatch, refusal};
use crate::payload::text::PayloadText;
use crate::types::error::Error;

/// Ends a value whose length readers cannot know. The encoder stores it as FNC1.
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
    /// Elements with their identifiers in round brackets, or all in square ones.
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
    /// For an identifier that GS1 has not assigned; a wrong length, character, check digit, date or time;
    /// or more than 1,024 bytes. Which identifiers go together is not checked.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        const UNBRACKETED: &str = "GS1 data must start with an identifier in brackets, as in (01)09501101530003";
        let mut rest = self.bracketed.as_bytes();
        let (open, close) = match rest {
            [b'(', ..] => (b'(', b')'),
            [b'[', ..] => (b'[', b']'),
            [] => return Err(refusal(UNBRACKETED)),
            _ => return Err(stray(UNBRACKETED, 0, rest)),
        };
        let mut draft = Draft::new();
        while let [_open, inside @ ..] = rest {
            let (digits, after) = span(inside, DIGITS);
            if !matches!((digits.len(), after), (2..=4, [byte, ..]) if *byte == close) {
                return Err(mismatch(
                    "GS1 data has a bracket at byte {found} that does not enclose an identifier of 2 to 4 digits; \
                     if it is part of a value, put the identifiers in square brackets, as in [21]A(1)",
                    0,
                    self.bracketed.len() - rest.len(),
                ));
            }
            let Some(identifier) = identify(digits) else { return Err(unassigned(digits)) };
            let value;
            (value, rest) = before_identifier(after.split_at(1).1, open);
            attempt!(identifier.check(value));
            draft.bytes(digits).bytes(value);
            if !rest.is_empty() && !has_predefined_length(identifier.number) {
                draft.byte(SEPARATOR);
            }
        }
        draft.finish("GS1 data has {found} bytes, and the most is 1024; leave out an element")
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
    /// As for `text`, at any length. A needless separator after a value is none, since readers skip it.
    pub const fn check_raw(element_strings: &[u8]) -> Result<(), Error> {
        let mut rest = element_strings;
        loop {
            let (identifier, after) = attempt!(leading_identifier(rest));
            let mut len = match position(after, SEPARATOR) {
                Some(len) => len,
                None => after.len(),
            };
            if has_predefined_length(identifier.number) && len > identifier.longest() {
                len = identifier.longest();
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

/// The identifier that is exactly these 2 to 4 digits.
const fn identify(digits: &[u8]) -> Option<Identifier> {
    let number = decimal(digits);
    match parts(number) {
        Some(parts) if !matches!(digits, [b'0', _, _, ..]) => Some(Identifier { number, parts }),
        _ => None,
    }
}

const fn unassigned(digits: &[u8]) -> Error {
    let template = match digits {
        [b'0', _, _, ..] => "GS1 has no application identifier of 3 or 4 digits that starts with 0; look for a typo",
        _ => "GS1 has no application identifier ({identifier}); look for a typo, or use 91 to 99 for data of your own",
    };
    element_mismatch(template, decimal(digits), 0, 0)
}

/// The identifier that starts `raw`, and the rest. No identifier is the start of another.
const fn leading_identifier(raw: &[u8]) -> Result<(Identifier, &[u8]), Error> {
    let mut len = 2;
    while len <= 4
        && let Some((digits, after)) = raw.split_at_checked(len)
        && span(digits, DIGITS).1.is_empty()
    {
        if let Some(identifier) = identify(digits) {
            return Ok((identifier, after));
        }
        len += 1;
    }
    Err(match raw {
        [] => refusal("GS1 data needs at least one element, as in (01)09501101530003"),
        [b'0'..=b'9', b'0'..=b'9', ..] => element_mismatch(
            "GS1 has no application identifier that starts as the digits from {identifier} on do; \
             put the identifiers in brackets, as in (01)09501101530003, to have each value checked",
            decimal(raw.split_at(2).0),
            0,
            0,
        ),
        _ => stray(
            "GS1 data has {character} where an application identifier belongs; \
             write elements such as (01)09501101530003, and put a link or other text in a plain code",
            0,
            raw,
        ),
    })
}

/// Cuts `bytes` before the next bracket that opens an identifier.
const fn before_identifier(bytes: &[u8], open: u8) -> (&[u8], &[u8]) {
    let mut rest = bytes;
    while let [byte, later @ ..] = rest
        && !(*byte == open && matches!(later, [b'0'..=b'9', ..]))
    {
        rest = later;
    }
    bytes.split_at(bytes.len() - rest.len())
}
