//! The numbers of a bank transfer: IBAN (ISO 13616), BIC (ISO 9362) and creditor reference (ISO 11649).

use super::bytes::{all_in, parse_decimal, position};
use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use super::writer::Writer;
use crate::types::error::Error;

/// A character's index here is its value in the checksum.
pub(super) const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The length of an IBAN in each country of SEPA.
const IBAN_LENGTHS: &[u8] = b"AD24AL28AT20BE16BG22CH21CY28CZ24DE22DK18EE20ES24FI18FR27GB22GI23GR27HR21HU28IE22IS26\
                              IT27LI21LT20LU20LV21MC27MD24ME22MK19MT31NL18NO15PL28PT25RO24RS22SE24SI19SK24SM27VA22";

pub(super) const fn iban(printed: &str) -> Result<PayloadText<34>, Error> {
    let iban = attempt!(compact(printed, "the IBAN has {found} characters, and the maximum is 34"));
    let bytes = iban.as_str().as_bytes();
    if !matches!(bytes, [b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', ..]) || !all_in(bytes, ALPHANUMERIC) {
        return Err(field_error("the IBAN must be two letters, two digits and the account, in letters and digits"));
    }
    match iban_length(bytes[0], bytes[1]) {
        Some(len) if len != bytes.len() => Err(field_error_with(
            "the IBAN has {found} characters, but IBANs of its country have {expected}",
            len,
            bytes.len(),
        )),
        None if bytes.len() < 15 => {
            Err(field_error_with("the IBAN has {found} characters, and the minimum is {expected}", 15, bytes.len()))
        }
        // The message does not give the right check digits: pasting them in would pay the mistyped account.
        _ if !passes_mod_97(bytes) => Err(field_error("the check digits of the IBAN do not match it; look for a typo")),
        _ => Ok(iban),
    }
}

/// Validates a BIC. An empty one is allowed.
pub(super) const fn bic(printed: &str) -> Result<PayloadText<11>, Error> {
    const MESSAGE: &str = "the `bic` must have 8 or 11 letters and digits, with the country in fifth and sixth place";
    let bic = attempt!(compact(printed, MESSAGE));
    match bic.as_str().as_bytes() {
        [] => Ok(bic),
        bytes @ [_, _, _, _, b'A'..=b'Z', b'A'..=b'Z', _, _, branch @ ..]
            if matches!(branch.len(), 0 | 3) && all_in(bytes, ALPHANUMERIC) =>
        {
            Ok(bic)
        }
        _ => Err(field_error(MESSAGE)),
    }
}

/// Whether a reference follows ISO 11649, and not a national scheme.
pub(super) const fn is_creditor_reference(printed: &str) -> bool {
    matches!(printed.trim_ascii_start().as_bytes(), [b'R' | b'r', b'F' | b'f', b'0'..=b'9', b'0'..=b'9', ..])
}

pub(super) const fn creditor_reference(printed: &str) -> Result<PayloadText<25>, Error> {
    let reference = attempt!(compact(printed, "the RF `reference` has {found} characters, and the maximum is 25"));
    let bytes = reference.as_str().as_bytes();
    if bytes.len() > 4 && passes_mod_97(bytes) {
        Ok(reference)
    } else {
        Err(field_error("the check digits of the RF `reference` do not match it; look for a typo"))
    }
}

/// The electronic form of a printed number: capitals, with no spaces.
const fn compact<const N: usize>(printed: &str, too_long_message: &'static str) -> Result<PayloadText<N>, Error> {
    let (mut writer, mut bytes) = (Writer::new(), printed.as_bytes());
    loop {
        bytes = match bytes {
            // Numbers that are copied from a document are often grouped by U+00A0 or U+202F, which do not break.
            [b' ', rest @ ..] | [0xC2, 0xA0, rest @ ..] | [0xE2, 0x80, 0xAF, rest @ ..] => rest,
            [byte, rest @ ..] => {
                writer.byte(byte.to_ascii_uppercase());
                rest
            }
            [] => return writer.finish(too_long_message),
        }
    }
}

const fn iban_length(first: u8, second: u8) -> Option<usize> {
    let mut table = IBAN_LENGTHS;
    while let Some((entry, later)) = table.split_at_checked(4) {
        if entry[0] == first && entry[1] == second {
            return Some(parse_decimal(entry.split_at(2).1) as usize);
        }
        table = later;
    }
    None
}

/// ISO 7064, MOD 97-10: with its first four characters moved to the end, the number is 1 modulo 97.
pub(super) const fn passes_mod_97(number: &[u8]) -> bool {
    let (mut remainder, mut index) = (0, 0);
    while index < number.len() {
        let Some(value) = position(ALPHANUMERIC, number[(index + 4) % number.len()]) else { return false };
        remainder = (remainder * if value < 10 { 10 } else { 100 } + value) % 97;
        index += 1;
    }
    // The check digits 00, 01 and 99 give the same remainder as 97, 98 and 02, but are never issued.
    remainder == 1 && !matches!(number, [_, _, b'0', b'0' | b'1', ..] | [_, _, b'9', b'9', ..])
}
