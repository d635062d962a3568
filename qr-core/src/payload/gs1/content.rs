//! Checks the content of one component of a GS1 value: check digits, dates, ranges and lists of codes. Section numbers
//! are those of the GS1 General Specifications.

use super::identifiers::Component::{self, *};
use super::identifiers::SET_82;
use crate::payload::banking::passes_mod_97;
use crate::payload::bytes::{DIGITS, all_in, is_percent_encoded, parse_decimal, position, split_while};
use crate::payload::countries::is_country;
use crate::payload::errors::element_error;
use crate::types::error::Error;

/// Checks `piece`, which is known to have the characters and the length that `component` requires.
pub(super) const fn check_content(identifier: u16, component: Component, piece: &[u8]) -> Result<(), Error> {
    let (mut expected, mut found) = (0, 0);
    let template = match (component, piece) {
        (Key(_), [digits @ .., last]) if check_digit(digits) != *last - b'0' => {
            (expected, found) = (check_digit(digits), (*last - b'0') as u16);
            "GS1 ({identifier}) has the check digit {found}, but its other digits give {expected}; look for a typo"
        }
        (ModelNumber | DeviceModelNumber, _) if split_while(piece, DIGITS).0.len() < 4 => {
            "GS1 ({identifier}) must start with a company prefix of at least 4 digits"
        }
        (ModelNumber | DeviceModelNumber, [text @ .., high, low]) if !has_check_pair(text, *high, *low) => {
            "GS1 ({identifier}) does not end in its two check characters; look for a typo"
        }
        (DeviceModelNumber, _) if all_in(piece, DIGITS) => "GS1 ({identifier}) needs a character that is not a digit",
        (Iban, [first, second, ..]) if !passes_mod_97(piece) || !is_country(&[*first, *second]) => {
            "GS1 ({identifier}) is not an upper-case IBAN with the right country and check digits; look for a typo"
        }

        (DateOrMonth | Date, _) if !is_date(piece, matches!(component, DateOrMonth)) => {
            "GS1 ({identifier}) has a date that is not in the calendar; write YYMMDD"
        }
        (LongDate, _) if !is_date(piece, false) => {
            "GS1 ({identifier}) has a date that is not in the calendar; write YYYYMMDD"
        }

        (Number(_, max), _) if parse_decimal(piece) > max as u16 => {
            (expected, found) = (max, parse_decimal(piece));
            "GS1 ({identifier}) has {found} in a place where the maximum is {expected}"
        }
        (NonZero(_), _) if all_in(piece, b"0") => "GS1 ({identifier}) cannot have a dimension of zero",
        (SerialNumber, [b'0', _, ..]) => "GS1 ({identifier}) cannot have a leading zero; remove it",
        (PieceOfTotal, _) if !is_within_total(piece.split_at(2).0, piece.split_at(2).1) => {
            "GS1 ({identifier}) must end in the piece's number and then the total, as in 0203 for piece 2 of 3"
        }
        (PositionOfTotal, [position, slash, total]) if *slash != b'/' || !is_within_total(&[*position], &[*total]) => {
            "GS1 ({identifier}) must be a position and then the total, as in 2/3"
        }
        (Degrees(max), _) if exceeds_degrees(piece, max) => {
            "GS1 ({identifier}) must be a latitude of at most 1800000000 and a longitude of at most 3600000000"
        }

        (OneOf(allowed), [digit]) if position(allowed, *digit).is_none() => {
            found = (*digit - b'0') as u16;
            match allowed {
                b"019" => "GS1 ({identifier}) has the winding direction {found}, which must be 0, 1 or 9",
                _ => "GS1 ({identifier}) has the code {found}, which must be 0, 1, 2 or 9",
            }
        }
        (MediaType, _) if !matches!(parse_decimal(piece), 1..=10 | 80..=99) => {
            "GS1 ({identifier}) must be a media type from 01 to 10, or from 80 to 99"
        }
        (CountryOr999, b"999") => return Ok(()),
        (Country | CountryOr999, _) if !is_country(piece) => {
            "GS1 ({identifier}) has a country code that is not in ISO 3166; Germany, for example, is 276"
        }
        (CountryLetters, _) if !is_country(piece) => {
            "GS1 ({identifier}) has a country code that is not in ISO 3166; Germany, for example, is DE"
        }

        (ImporterIndex, [index]) if !index.is_ascii_alphanumeric() && !matches!(index, b'-' | b'_') => {
            "GS1 ({identifier}) must end in a letter, a digit, - or _"
        }
        (EncodedUpTo(_), _) if !is_percent_encoded(piece) => {
            "GS1 ({identifier}) is percent-encoded, so % needs two hex digits after it; write %25 for a percent sign"
        }
        (Signature, _) if !has_valid_padding(piece) => "GS1 ({identifier}) can have = only at its end, at most twice",
        _ => return Ok(()),
    };
    Err(element_error(template, identifier, expected as usize, found as usize))
}

/// Computes the check digit of `digits`. The digits are weighted 3, 1, 3 and so on from the right. The check digit
/// makes their sum a multiple of 10 (7.9.1).
const fn check_digit(mut digits: &[u8]) -> u8 {
    let (mut sum, mut weight) = (0, 3);
    while let [earlier @ .., digit] = digits {
        (sum, weight, digits) = ((sum + weight * (*digit - b'0')) % 10, 4 - weight, earlier);
    }
    (10 - sum) % 10
}

/// Whether `high` and `low` are the two check characters of `text`. Each character's value is multiplied by a prime: 2
/// for the last character, 3 for the one before it, and so on. The check characters are the sum modulo 1,021, written
/// in base 32 (7.9.5).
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

/// Whether both are digits, and `number` is from 1 to `total`.
const fn is_within_total(number: &[u8], total: &[u8]) -> bool {
    all_in(number, DIGITS)
        && all_in(total, DIGITS)
        && 0 < parse_decimal(number)
        && parse_decimal(number) <= parse_decimal(total)
}

const fn exceeds_degrees(digits: &[u8], max: u16) -> bool {
    let (whole, fraction) = digits.split_at(3);
    parse_decimal(whole) > max || parse_decimal(whole) == max && !all_in(fraction, b"0")
}

const fn has_valid_padding(base64: &[u8]) -> bool {
    match position(base64, b'=') {
        Some(index) => index > 0 && matches!(base64.split_at(index).1, b"=" | b"=="),
        None => true,
    }
}
