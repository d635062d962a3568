//! Parses GS1 data in its raw form, which is what a symbol stores and a scanner returns. It has no brackets around the
//! identifiers (7.8). Section numbers are those of the GS1 General Specifications.

use super::identifiers::{excludes, has_predefined_length};
use super::value::{Identifier, character_error};
use crate::payload::bytes::{DIGITS, all_in, equal, parse_decimal};
use crate::payload::errors::{element_error, field_error};
use crate::types::error::Error;

/// Ends a value of variable length. It is the ASCII group separator, which stands for GS1's function character FNC1.
pub(super) const SEPARATOR: u8 = 0x1D;

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub identifier: Identifier,
    pub value: &'a [u8],
}

/// Checks the value of every element.
pub(super) const fn check_values(mut raw: &[u8]) -> Result<(), Error> {
    loop {
        let (element, rest) = const_try!(split_element(raw));
        const_try!(element.identifier.check(element.value));
        if rest.is_empty() {
            return Ok(());
        }
        raw = rest;
    }
}

/// Checks that an identifier that is repeated has the same value each time (4.13).
pub(super) const fn check_repeats(mut raw: &[u8]) -> Result<(), Error> {
    while let Ok((element, rest)) = split_element(raw) {
        // Comparing each value only with the next value of the same identifier keeps the time linear in the length of
        // the data.
        if let Some(next_value) = find(rest, element.identifier.number)
            && !equal(element.value, next_value)
        {
            let template = "GS1 ({identifier}) appears twice with different values; keep one of them";
            return Err(element_error(template, element.identifier.number, 0, 0));
        }
        raw = rest;
    }
    Ok(())
}

/// Checks that no two identifiers exclude each other (4.13).
pub(super) const fn check_pairs(mut raw: &[u8]) -> Result<(), Error> {
    while let Ok((first, after_first)) = split_element(raw) {
        let mut others = after_first;
        while let Ok((second, rest)) = split_element(others) {
            let (a, b) = (first.identifier.number, second.identifier.number);
            let (lower, higher) = if a < b { (a, b) } else { (b, a) };
            if lower != higher && excludes(lower, higher) {
                let template = match higher {
                    ..10 => "GS1 does not allow ({identifier}) and (0{found}) on the same item; keep one of them",
                    _ => "GS1 does not allow ({identifier}) and ({found}) on the same item; keep one of them",
                };
                return Err(element_error(template, lower, 0, higher as usize));
            }
            others = rest;
        }
        raw = after_first;
    }
    Ok(())
}

/// The value of the first element that has this identifier.
pub(super) const fn find(mut raw: &[u8], identifier: u16) -> Option<&[u8]> {
    while let Ok((element, rest)) = split_element(raw) {
        if element.identifier.number == identifier {
            return Some(element.value);
        }
        raw = rest;
    }
    None
}

/// Splits off the first element, and drops the separator after it. The value is not checked.
///
/// Empty data is an error, so a `while let Ok` loop over valid data ends after the last element.
pub(super) const fn split_element(raw: &[u8]) -> Result<(Element<'_>, &[u8]), Error> {
    let (identifier, after) = const_try!(split_identifier(raw));
    let max_len = if has_predefined_length(identifier.number) { identifier.max_len() } else { usize::MAX };
    let mut len = 0;
    while len < max_len && len < after.len() && after[len] != SEPARATOR {
        len += 1;
    }
    match after.split_at(len) {
        (value, [SEPARATOR, rest @ ..] | rest) => Ok((Element { identifier, value }, rest)),
    }
}

/// Splits the identifier off the start of `raw`. No identifier is a prefix of another, so the first match is right.
const fn split_identifier(raw: &[u8]) -> Result<(Identifier, &[u8]), Error> {
    let mut len = 2;
    while len <= 4
        && let Some((digits, after)) = raw.split_at_checked(len)
        && all_in(digits, DIGITS)
    {
        if let Some(identifier) = Identifier::look_up(digits) {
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
