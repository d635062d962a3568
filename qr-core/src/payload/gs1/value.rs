//! Checks one value against the format of its application identifier: characters, length, check digits and dates.

use super::identifiers::Component;
use crate::payload::banking::passes_mod_97;
use crate::payload::bytes::{DIGITS, parse_decimal, position, split_while};
use crate::payload::errors::{element_error, field_error};
use crate::types::error::Error;

/// GS1's 82 characters (7.11). A character's index here is its value in the check characters.
const SET_82: &[u8] = b"!\"%&'()*+,-./0123456789:;<=>?ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";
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

impl Identifier {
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
        attempt!(self.check_characters(value));
        attempt!(self.check_length(value.len()));
        let (mut rest, mut components) = (value, self.components);
        while let ([component, later @ ..], [_, ..]) = (components, rest) {
            let piece;
            (piece, rest) = split_component(rest, *component);
            attempt!(self.check_content(*component, piece));
            components = later;
        }
        Ok(())
    }

    const fn error(self, template: &'static str, expected: usize, found: usize) -> Result<(), Error> {
        Err(element_error(template, self.number, expected, found))
    }

    const fn check_characters(self, value: &[u8]) -> Result<(), Error> {
        let (mut rest, mut components) = (value, self.components);
        while let [component, later @ ..] = components {
            let (set, template) = alphabet(*component);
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
            self.error("GS1 ({identifier}) is too short: its length is {found}, and it needs {expected}", min_len, len)
        } else {
            self.error(
                "GS1 ({identifier}) is too long: its length is {found}, and the maximum is {expected}",
                max_len,
                len,
            )
        }
    }

    const fn check_content(self, component: Component, piece: &[u8]) -> Result<(), Error> {
        match (component, piece) {
            (Component::Key(_), [digits @ .., last]) if check_digit(digits) != *last - b'0' => self.error(
                "GS1 ({identifier}) has the check digit {found}, but its other digits give {expected}; look for a typo",
                check_digit(digits) as usize,
                (*last - b'0') as usize,
            ),
            (Component::ModelNumber, [text @ .., high, low]) if !has_check_pair(text, *high, *low) => {
                self.error("GS1 ({identifier}) does not end in its two check characters; look for a typo", 0, 0)
            }
            (Component::Iban, _) if !passes_mod_97(piece) => self.error(
                "GS1 ({identifier}) is not an upper-case IBAN with the right check digits; look for a typo",
                0,
                0,
            ),
            (Component::Number(_, max), _) if parse_decimal(piece) > max as u16 => self.error(
                "GS1 ({identifier}) has {found} in a place where the maximum is {expected}",
                max as usize,
                parse_decimal(piece) as usize,
            ),
            (Component::DateOrMonth | Component::Date, _)
                if !is_date(piece, matches!(component, Component::DateOrMonth)) =>
            {
                self.error("GS1 ({identifier}) has a date that is not in the calendar; write YYMMDD", 0, 0)
            }
            (Component::LongDate, _) if !is_date(piece, false) => {
                self.error("GS1 ({identifier}) has a date that is not in the calendar; write YYYYMMDD", 0, 0)
            }
            _ => Ok(()),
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
    element_error(template, identifier, 0, first_character(rest) as usize)
}

/// Finds `<GS>` or `<FNC1>`, which is how manuals print the separator. Their characters are all valid in a value, so
/// the check of characters would miss them.
const fn has_named_separator(mut value: &[u8]) -> bool {
    while let [_, later @ ..] = value {
        if matches!(value, [b'<', b'G', b'S', b'>', ..] | [b'<', b'F', b'N', b'C', b'1', b'>', ..]) {
            return true;
        }
        value = later;
    }
    false
}

/// The character that starts `bytes`, or U+FFFD if it is not valid UTF-8.
const fn first_character(bytes: &[u8]) -> u32 {
    let len = if bytes[0].is_ascii() { 1 } else { bytes[0].leading_ones() as usize };
    if len > bytes.len() || str::from_utf8(bytes.split_at(len).0).is_err() {
        return char::REPLACEMENT_CHARACTER as u32;
    }
    let (mut character, mut index) = ((bytes[0] & (0xFF >> len)) as u32, 1);
    while index < len {
        (character, index) = (character << 6 | (bytes[index] & 0x3F) as u32, index + 1);
    }
    character
}

/// Splits off as many bytes as `component` can hold.
const fn split_component(bytes: &[u8], component: Component) -> (&[u8], &[u8]) {
    match bytes.split_at_checked(component.lengths().1) {
        Some(halves) => halves,
        None => (bytes, &[]),
    }
}

/// The characters that a component allows, and the error template for any other character.
const fn alphabet(component: Component) -> (&'static [u8], &'static str) {
    match component {
        Component::Text(_) | Component::TextUpTo(_) | Component::ModelNumber | Component::Iban => {
            (SET_82, "GS1 ({identifier}) cannot have {character}; use ASCII letters, digits and !\"%&'()*+,-./:;<=>?_")
        }
        Component::ComponentId => (SET_39, "GS1 ({identifier}) cannot have {character}; use A to Z, digits and #-/"),
        Component::Signature => (BASE_64, "GS1 ({identifier}) cannot have {character}; use base64url"),
        Component::Minus => (b"-", "GS1 ({identifier}) has {character} where only a minus sign may be"),
        _ => (DIGITS, "GS1 ({identifier}) has {character} where a digit belongs"),
    }
}

/// The digits are weighted 3, 1, 3 and so on from the right. The check digit makes their sum a multiple of 10 (7.9.1).
const fn check_digit(mut digits: &[u8]) -> u8 {
    let (mut sum, mut weight) = (0, 3);
    while let [earlier @ .., digit] = digits {
        (sum, weight, digits) = ((sum + weight * (*digit - b'0')) % 10, 4 - weight, earlier);
    }
    (10 - sum) % 10
}

/// The characters are weighted by the primes from the right. The pair is their sum modulo 1,021, in base 32 (7.9.5).
const fn has_check_pair(text: &[u8], high: u8, low: u8) -> bool {
    const PRIMES: [u8; 23] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83];
    const SET_32: &[u8] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
    let (mut sum, mut rest) = (0, text);
    while let [character, later @ ..] = rest {
        let Some(value) = position(SET_82, *character) else { return false };
        (sum, rest) = ((sum + value * PRIMES[later.len()] as usize) % 1021, later);
    }
    high == SET_32[sum / 32] && low == SET_32[sum % 32]
}

const fn is_date(digits: &[u8], may_lack_day: bool) -> bool {
    let (year, month_and_day) = digits.split_at(digits.len() - 4);
    let (year, month, day) =
        (parse_decimal(year), parse_decimal(month_and_day) / 100, parse_decimal(month_and_day) % 100);
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return false,
    };
    day <= days && (day > 0 || may_lack_day)
}
