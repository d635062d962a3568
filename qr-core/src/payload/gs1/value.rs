//! Checks one value against the format of its application identifier: its characters, length and content.

use super::content::check_content;
use super::identifiers::{Component, SET_82, components};
use crate::payload::bytes::{DIGITS, parse_decimal, split_while};
use crate::payload::errors::{element_error, field_error};
use crate::payload::unicode::first_char;
use crate::types::error::Error;

const SET_39: &[u8] = b"#-/0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BASE_64: &[u8] = b"-0123456789=ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

const TYPED_SEPARATOR: &str = "GS1 data has a separator such as <GS> or \\x1D typed out as text; \
                               put the identifiers in brackets, as in (10)AB12(17)301231, and type no separator";

/// An application identifier that GS1 has assigned.
#[derive(Clone, Copy)]
pub(super) struct Identifier {
    pub number: u16,
    pub components: &'static [Component],
}

/// The error templates that end in the form of the value, if it has a special one.
struct Templates {
    not_digit: &'static str,
    too_short: &'static str,
    too_long: &'static str,
}

impl Identifier {
    /// Looks up the identifier that is written with exactly these 2 to 4 digits.
    pub const fn look_up(digits: &[u8]) -> Option<Self> {
        let number = parse_decimal(digits);
        match components(number) {
            Some(components) if !matches!(digits, [b'0', _, _, ..]) => Some(Self { number, components }),
            _ => None,
        }
    }

    /// The length of the longest value.
    pub const fn max_len(self) -> usize {
        let (mut len, mut components) = (0, self.components);
        while let [component, later @ ..] = components {
            (len, components) = (len + component.lengths().1, later);
        }
        len
    }

    pub const fn check(self, value: &[u8]) -> Result<(), Error> {
        if has_named_separator(value) {
            return Err(field_error(TYPED_SEPARATOR));
        }
        // Characters are checked first, since a wrong one often makes the length and the check digit wrong too.
        const_try!(self.check_characters(value));
        const_try!(self.check_length(value.len()));
        let (mut rest, mut components) = (value, self.components);
        while let ([component, later @ ..], [_, ..]) = (components, rest) {
            let piece;
            (piece, rest) = split_component(rest, *component);
            const_try!(check_content(self.number, *component, piece));
            components = later;
        }
        Ok(())
    }

    const fn error(self, template: &'static str, expected: usize, found: usize) -> Result<(), Error> {
        Err(element_error(template, self.number, expected, found))
    }

    /// A date is told its form, since people write dates in many other ways.
    const fn templates(self) -> Templates {
        use Component::{Date, DateOrMonth, LongDate, MayEnd};
        macro_rules! ending_in {
            ($advice:literal) => {
                Templates {
                    not_digit: concat!("GS1 ({identifier}) has {character} where a digit belongs", $advice),
                    too_short: concat!(
                        "GS1 ({identifier}) is too short: its length is {found}, and it needs {expected}",
                        $advice
                    ),
                    too_long: concat!(
                        "GS1 ({identifier}) is too long: its length is {found}, and the maximum is {expected}",
                        $advice
                    ),
                }
            };
        }
        match self.components {
            [Date | DateOrMonth] => ending_in!("; write YYMMDD"),
            [Date | DateOrMonth, MayEnd, Date] => ending_in!("; write YYMMDD, or YYMMDDYYMMDD for a range"),
            [Date | DateOrMonth, MayEnd, ..] => ending_in!("; write YYMMDD or YYMMDDHHMM"),
            [Date | DateOrMonth, _, MayEnd, ..] => ending_in!("; write YYMMDDHH, YYMMDDHHMM or YYMMDDHHMMSS"),
            [Date | DateOrMonth, ..] => ending_in!("; write YYMMDDHHMM"),
            [LongDate] => ending_in!("; write YYYYMMDD"),
            [LongDate, ..] => ending_in!("; write YYYYMMDDHHMM"),
            _ => ending_in!(""),
        }
    }

    const fn check_characters(self, value: &[u8]) -> Result<(), Error> {
        let (mut rest, mut components) = (value, self.components);
        while let [component, later @ ..] = components {
            let (set, template) = alphabet(*component, self.templates().not_digit);
            let (piece, after) = if later.is_empty() { (rest, rest) } else { split_component(rest, *component) };
            let valid_len = split_while(piece, set).0.len();
            if valid_len < piece.len() {
                return Err(character_error(template, self.number, rest.split_at(valid_len).1));
            }
            (rest, components) = (after, later);
        }
        Ok(())
    }

    const fn check_length(self, len: usize) -> Result<(), Error> {
        let max_len = self.max_len();
        let (mut min_len, mut components) = (0, self.components);
        while let [component, later @ ..] = components {
            if matches!(component, Component::MayEnd) && len <= min_len {
                break;
            }
            (min_len, components) = (min_len + component.lengths().0, later);
        }
        if len >= min_len && len <= max_len {
            Ok(())
        } else if matches!(self.number, 1..=3) && matches!(len, 8 | 12 | 13) {
            self.error("GS1 ({identifier}) needs {expected} digits, not {found}; put zeros in front", min_len, len)
        } else if len < min_len {
            self.error(self.templates().too_short, min_len, len)
        } else {
            self.error(self.templates().too_long, max_len, len)
        }
    }
}

/// The error for the invalid character at the start of `rest`. Common mistakes get their own message, and all
/// others get `template`.
pub(super) const fn character_error(template: &'static str, identifier: u16, rest: &[u8]) -> Error {
    let template = match rest {
        [b'\r' | b'\n', ..] => "GS1 data cannot have a line end; remove it",
        [b'\\', b'x' | b'u' | b'0', ..] => TYPED_SEPARATOR,
        [b'\x1D', ..] => "GS1 data has a separator (\\x1D) where none belongs; remove it",
        [b' ', ..] => "GS1 data cannot have a space; remove it",
        _ => template,
    };
    element_error(template, identifier, 0, first_char(rest) as usize)
}

/// Whether `value` contains the text `<GS>` or `<FNC1>`, which is how manuals print the separator character. Every
/// character of those two strings is valid in a value, so `check_characters` would not catch them.
const fn has_named_separator(mut value: &[u8]) -> bool {
    while let [_, later @ ..] = value {
        if matches!(value, [b'<', b'G', b'S', b'>', ..] | [b'<', b'F', b'N', b'C', b'1', b'>', ..]) {
            return true;
        }
        value = later;
    }
    false
}

/// Splits off as many bytes as `component` can hold.
const fn split_component(bytes: &[u8], component: Component) -> (&[u8], &[u8]) {
    match bytes.split_at_checked(component.lengths().1) {
        Some(halves) => halves,
        None => (bytes, &[]),
    }
}

/// The characters that a component allows, and the error template for any other character.
const fn alphabet(component: Component, not_digit: &'static str) -> (&'static [u8], &'static str) {
    match component {
        Component::Text(_)
        | Component::TextUpTo(_)
        | Component::EncodedUpTo(_)
        | Component::ModelNumber
        | Component::DeviceModelNumber
        | Component::Iban
        | Component::CountryLetters
        | Component::ImporterIndex => {
            (SET_82, "GS1 ({identifier}) cannot have {character}; use ASCII letters, digits and !\"%&'()*+,-./:;<=>?_")
        }
        Component::PartNumber => (SET_39, "GS1 ({identifier}) cannot have {character}; use A to Z, digits and #-/"),
        Component::Signature => (BASE_64, "GS1 ({identifier}) cannot have {character}; use base64url"),
        Component::PositionOfTotal => {
            (b"/0123456789", "GS1 ({identifier}) cannot have {character}; write it as in 2/3")
        }
        Component::Minus => (b"-", "GS1 ({identifier}) has {character} where only a minus sign may be"),
        _ => (DIGITS, not_digit),
    }
}
