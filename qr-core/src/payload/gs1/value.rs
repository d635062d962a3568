//! Holds one value to the form of its application identifier: characters, length, check digits and dates.

use super::identifiers::Part;
use crate::payload::banking::passes_check;
use crate::payload::bytes::{DIGITS, decimal, position, span};
use crate::payload::draft::{element_mismatch, refusal};
use crate::types::error::Error;

/// GS1's 82 characters (7.11). A character's place here is its value in a check.
const SET_82: &[u8] = b"!\"%&'()*+,-./0123456789:;<=>?ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";
const SET_39: &[u8] = b"#-/0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BASE_64: &[u8] = b"-0123456789=ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

const TYPED_SEPARATOR: &str = "GS1 data has a separator such as <GS> or \\x1D typed out as text; \
                               put the identifiers in brackets, as in (10)AB12(17)301231, and type no separator";

/// An application identifier that GS1 has assigned.
#[derive(Clone, Copy)]
pub(super) struct Identifier {
    pub number: u16,
    pub parts: &'static [Part],
}

impl Identifier {
    /// The length of the longest value.
    pub const fn longest(self) -> usize {
        let (mut len, mut parts) = (0, self.parts);
        while let [part, later @ ..] = parts {
            (len, parts) = (len + part.lengths().1, later);
        }
        len
    }

    pub const fn check(self, value: &[u8]) -> Result<(), Error> {
        if has_named_separator(value) {
            return Err(refusal(TYPED_SEPARATOR));
        }
        // A stray character comes first, since it also spoils the length and the check digit.
        attempt!(self.check_characters(value));
        attempt!(self.check_length(value.len()));
        let (mut rest, mut parts) = (value, self.parts);
        while let ([part, later @ ..], [_, ..]) = (parts, rest) {
            let piece;
            (piece, rest) = cut(rest, *part);
            attempt!(self.check_meaning(*part, piece));
            parts = later;
        }
        Ok(())
    }

    const fn error(self, template: &'static str, expected: usize, found: usize) -> Result<(), Error> {
        Err(element_mismatch(template, self.number, expected, found))
    }

    const fn check_characters(self, value: &[u8]) -> Result<(), Error> {
        let (mut rest, mut parts) = (value, self.parts);
        while let [part, later @ ..] = parts {
            let (set, template) = alphabet(*part);
            let (piece, after) = if later.is_empty() { (rest, rest) } else { cut(rest, *part) };
            let sound = span(piece, set).0.len();
            if sound < piece.len() {
                return Err(stray(template, self.number, rest.split_at(sound).1));
            }
            (rest, parts) = (after, later);
        }
        Ok(())
    }

    const fn check_length(self, len: usize) -> Result<(), Error> {
        let longest = self.longest();
        let (mut least, mut parts) = (0, self.parts);
        while let [part, later @ ..] = parts {
            if matches!(part, Part::MayEnd) && len <= least {
                break;
            }
            (least, parts) = (least + part.lengths().0, later);
        }
        if len >= least && len <= longest {
            Ok(())
        } else if matches!(self.number, 1..=3) && matches!(len, 8 | 12 | 13) {
            self.error("GS1 ({identifier}) needs {expected} digits, not {found}; put zeros in front", least, len)
        } else if len < least {
            self.error("GS1 ({identifier}) is too short: its length is {found}, and it needs {expected}", least, len)
        } else {
            self.error(
                "GS1 ({identifier}) is too long: its length is {found}, and the most is {expected}",
                longest,
                len,
            )
        }
    }

    const fn check_meaning(self, part: Part, piece: &[u8]) -> Result<(), Error> {
        match (part, piece) {
            (Part::Key(_), [digits @ .., last]) if check_digit(digits) != *last - b'0' => self.error(
                "GS1 ({identifier}) has the check digit {found}, but its other digits give {expected}; look for a typo",
                check_digit(digits) as usize,
                (*last - b'0') as usize,
            ),
            (Part::ModelNumber, [text @ .., high, low]) if !has_check_pair(text, *high, *low) => {
                self.error("GS1 ({identifier}) does not end in its two check characters; look for a typo", 0, 0)
            }
            (Part::Iban, _) if !passes_check(piece) => self.error(
                "GS1 ({identifier}) is no IBAN in capitals that matches its check digits; look for a typo",
                0,
                0,
            ),
            (Part::Number(_, greatest), _) if decimal(piece) > greatest as u16 => self.error(
                "GS1 ({identifier}) has {found} in a place where the most is {expected}",
                greatest as usize,
                decimal(piece) as usize,
            ),
            (Part::DateOrMonth | Part::Date, _) if !is_date(piece, matches!(part, Part::DateOrMonth)) => {
                self.error("GS1 ({identifier}) has a date that is not in the calendar; write YYMMDD", 0, 0)
            }
            (Part::LongDate, _) if !is_date(piece, false) => {
                self.error("GS1 ({identifier}) has a date that is not in the calendar; write YYYYMMDD", 0, 0)
            }
            _ => Ok(()),
        }
    }
}

/// The error for the character that starts `rest`, in `template` unless its cause is plain.
pub(super) const fn stray(template: &'static str, identifier: u16, rest: &[u8]) -> Error {
    let template = match rest {
        [b'\r' | b'\n', ..] => "GS1 data cannot have a line end; take it out",
        [b'\\', b'x' | b'u' | b'0', ..] => TYPED_SEPARATOR,
        [b'\x1D', ..] => "GS1 data has a separator (\\x1D) where none belongs; take it out",
        [b' ', ..] => "GS1 data cannot have a space; take it out",
        _ => template,
    };
    element_mismatch(template, identifier, 0, first_character(rest) as usize)
}

/// Manuals show the separator by a name, which is made of characters that a value may have.
const fn has_named_separator(mut value: &[u8]) -> bool {
    while let [_, later @ ..] = value {
        if matches!(value, [b'<', b'G', b'S', b'>', ..] | [b'<', b'F', b'N', b'C', b'1', b'>', ..]) {
            return true;
        }
        value = later;
    }
    false
}

/// The character that starts `bytes`, or U+FFFD unless they start as UTF-8.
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

/// As much of `bytes` as `part` takes, and the rest.
const fn cut(bytes: &[u8], part: Part) -> (&[u8], &[u8]) {
    match bytes.split_at_checked(part.lengths().1) {
        Some(halves) => halves,
        None => (bytes, &[]),
    }
}

/// The characters of a part, and the template for any other.
const fn alphabet(part: Part) -> (&'static [u8], &'static str) {
    match part {
        Part::Text(_) | Part::TextUpTo(_) | Part::ModelNumber | Part::Iban => {
            (SET_82, "GS1 ({identifier}) cannot have {character}; use ASCII letters, digits and !\"%&'()*+,-./:;<=>?_")
        }
        Part::ComponentId => (SET_39, "GS1 ({identifier}) cannot have {character}; use A to Z, digits and #-/"),
        Part::Signature => (BASE_64, "GS1 ({identifier}) cannot have {character}; use base64url"),
        Part::Minus => (b"-", "GS1 ({identifier}) has {character} where only a minus sign may be"),
        _ => (DIGITS, "GS1 ({identifier}) has {character} where a digit belongs"),
    }
}

/// From the right, the digits weigh 3, 1, 3 and so on, and the check digit makes the sum end in 0 (7.9.1).
const fn check_digit(mut digits: &[u8]) -> u8 {
    let (mut sum, mut weight) = (0, 3);
    while let [earlier @ .., digit] = digits {
        (sum, weight, digits) = ((sum + weight * (*digit - b'0')) % 10, 4 - weight, earlier);
    }
    (10 - sum) % 10
}

/// From the right, the characters weigh as the primes, and the pair spells the sum modulo 1,021 (7.9.5).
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
    let (year, month, day) = (decimal(year), decimal(month_and_day) / 100, decimal(month_and_day) % 100);
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return false,
    };
    day <= days && (day > 0 || may_lack_day)
}
