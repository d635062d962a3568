//! The public GS1 builders, and the parser of the bracketed form that is printed under a barcode.

use super::identifiers::has_predefined_length;
use super::link;
use super::raw::{self, SEPARATOR};
use super::value::{Identifier, character_error};
use crate::payload::bytes::{DIGITS, parse_decimal, split_while};
use crate::payload::errors::{element_error, field_error, field_error_with};
use crate::payload::text::PayloadText;
use crate::payload::writer::Writer;
use crate::types::error::Error;

/// GS1 element strings: the product number, batch, expiry date and so on of a trade item.
///
/// `Gs1` takes the form that is printed under a barcode, in which each value follows a number in brackets, its
/// *application identifier*. It checks each value against the rules for its identifier, removes the brackets, and
/// inserts the separator characters.
///
/// The symbol must also have the FNC1 flag, which marks it as GS1 data. `qr!` and
/// [`Encoder::build`](crate::Encoder::build) set that flag for a `Gs1`. If you encode its text yourself, call
/// [`Encoder::gs1`](crate::Encoder::gs1).
///
/// ```
/// use const_qr::payload::Gs1;
/// use const_qr::{Encoder, Level};
///
/// let product = Gs1::new("(01)09501101530003(10)AB12(17)301231");
/// assert_eq!(product.text()?.as_str(), "010950110153000310AB12\x1D17301231");
/// let code = Encoder::new(Level::M).build(&product)?;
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
    /// An opening bracket before a digit starts an identifier, so a value that contains round brackets may need square
    /// ones. For example, write the serial number `A(1)` as `[21]A(1)`.
    pub const fn new(bracketed: &'a str) -> Self {
        Self { bracketed }
    }

    /// Whether `text` starts with an identifier in brackets. Such text is meant for [`new`](Self::new), rather than for
    /// [`check_raw`](Self::check_raw).
    pub const fn is_bracketed(text: &str) -> bool {
        matches!(text.as_bytes().trim_ascii_start(), [b'(' | b'[', b'0'..=b'9', ..])
    }

    /// The element strings to encode, in the order given.
    ///
    /// # Errors
    ///
    /// Fails for an identifier that GS1 has not assigned; a wrong length, character, check digit, date, time or
    /// code; an identifier with two different values; or more than 1,024 bytes. [`check`](Self::check) is stricter.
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
            let Some(identifier) = Identifier::look_up(digits) else { return Err(unassigned_error(digits)) };
            let value;
            (value, rest) = split_before_identifier(after.split_at(1).1, open);
            const_try!(identifier.check(value));
            writer.bytes(digits).bytes(value);
            if !rest.is_empty() && !has_predefined_length(identifier.number) {
                writer.byte(SEPARATOR);
            }
        }
        let text =
            const_try!(writer.finish("GS1 data has {found} bytes, and the maximum is 1024; leave out an element"));
        const_try!(raw::check_repeats(text.as_str().as_bytes()));
        Ok(text)
    }

    /// Checks that GS1 allows these identifiers together. [`text`](Self::text) and `qr!` do not check that.
    ///
    /// ```
    /// use const_qr::payload::Gs1;
    ///
    /// // The count (37) goes with the contents of a shipment (02), and not with a product (01).
    /// assert!(Gs1::new("(02)09501101530003(37)12").check().is_ok());
    /// assert!(Gs1::new("(01)09501101530003(37)12").check().is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `text` does, or if two identifiers exclude each other. Some identifiers also require another
    /// identifier. It is not an error if that one is missing, since it may be in a second barcode on the same item.
    pub const fn check(&self) -> Result<(), Error> {
        raw::check_pairs(const_try!(self.text()).as_str().as_bytes())
    }

    /// The same data as a URL that starts with `base`, such as `https://id.gs1.org` or `https://example.com/products`.
    pub const fn digital_link(self, base: &'a str) -> DigitalLink<'a> {
        DigitalLink { elements: self, base }
    }

    /// Checks element strings in their raw form, with separator characters and no brackets, by the rules of
    /// [`text`](Self::text).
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
        const_try!(raw::check_values(element_strings));
        raw::check_repeats(element_strings)
    }
}

/// GS1 data as a URL, which both a phone's browser and a shop's checkout scanner can use. Make one with
/// [`Gs1::digital_link`].
///
/// The first element that can be a primary key, such as the product number (01), goes in the path. Its qualifiers,
/// such as the batch (10), follow it in the standard's order, and all other elements go in the query. The link is
/// plain text, so encode it without [`Encoder::gs1`](crate::Encoder::gs1).
///
/// ```
/// use const_qr::payload::Gs1;
///
/// let link = Gs1::new("(01)09501101530003(17)301231(10)AB/12").digital_link("https://id.gs1.org").text()?;
/// assert_eq!(link.as_str(), "https://id.gs1.org/01/09501101530003/10/AB%2F12?17=301231");
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct DigitalLink<'a> {
    elements: Gs1<'a>,
    base: &'a str,
}

impl DigitalLink<'_> {
    /// The URL to encode.
    ///
    /// # Errors
    ///
    /// Fails if [`Gs1::text`] fails, no element is a primary key, one of the elements is not allowed in the link, the
    /// base is not a web address or already has a primary key, or the URL is longer than 1,024 bytes.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        link::write(self.base, const_try!(self.elements.text()).as_str().as_bytes())
    }
}

const fn unassigned_error(digits: &[u8]) -> Error {
    let template = match digits {
        [b'0', _, _, ..] => "GS1 has no application identifier of 3 or 4 digits that starts with 0; look for a typo",
        _ => "GS1 has no application identifier ({identifier}); look for a typo, or use 91 to 99 for data of your own",
    };
    element_error(template, parse_decimal(digits), 0, 0)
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
