//! Validates two parts of a bank transfer: the BIC, which identifies a bank (ISO 9362), and the creditor reference,
//! which identifies an invoice (ISO 11649). It also has the helpers that these share with the IBAN.

use super::bytes::{all_in, position};
use super::countries::is_country;
use super::errors::field_error;
use super::text::PayloadText;
use super::unicode::{normalize_in_number, split_first_char};
use super::writer::Writer;
use crate::types::error::Error;

/// A character's index here is its value in the checksum.
pub(super) const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Validates a BIC. An empty one is allowed.
pub(super) const fn bic(printed: &str) -> Result<PayloadText<11>, Error> {
    const MESSAGE: &str =
        "the `bic` must have 8 or 11 letters and digits, with a country code in fifth and sixth place";
    let bic = const_try!(compact(printed, MESSAGE));
    match bic.as_str().as_bytes() {
        [] => Ok(bic),
        bytes @ [_, _, _, _, fifth, sixth, _, _, branch @ ..]
            if matches!(branch.len(), 0 | 3) && all_in(bytes, ALPHANUMERIC) && is_country(&[*fifth, *sixth]) =>
        {
            Ok(bic)
        }
        _ => Err(field_error(MESSAGE)),
    }
}

/// Whether a reference starts with `RF` and two digits, ignoring spaces and case. Any other reference follows some
/// country's own scheme, so its check digits are not verified.
pub(super) const fn is_creditor_reference(printed: &str) -> bool {
    let Some((b'R', rest)) = next_compact_byte(printed) else { return false };
    let Some((b'F', rest)) = next_compact_byte(rest) else { return false };
    let Some((b'0'..=b'9', rest)) = next_compact_byte(rest) else { return false };
    matches!(next_compact_byte(rest), Some((b'0'..=b'9', _)))
}

pub(super) const fn creditor_reference(printed: &str) -> Result<PayloadText<25>, Error> {
    let reference = const_try!(compact(printed, "the RF `reference` has {found} characters, and the maximum is 25"));
    let bytes = reference.as_str().as_bytes();
    if bytes.len() > 4 && passes_mod_97(bytes) {
        Ok(reference)
    } else {
        Err(field_error("the check digits of the RF `reference` do not match it; look for a typo"))
    }
}

/// Converts a printed number to its electronic form: capitals, with no spaces.
pub(super) const fn compact<const N: usize>(
    mut printed: &str,
    too_long_message: &'static str,
) -> Result<PayloadText<N>, Error> {
    let mut writer = Writer::new();
    while let Some((byte, rest)) = next_compact_byte(printed) {
        writer.byte(byte);
        printed = rest;
    }
    writer.finish(too_long_message)
}

/// The next character of the electronic form, and the text after it. A non-ASCII character becomes `?`, so that the
/// later checks reject it.
const fn next_compact_byte(mut printed: &str) -> Option<(u8, &str)> {
    while let Some((character, rest)) = split_first_char(printed) {
        match normalize_in_number(character) {
            None | Some(' ') => printed = rest,
            Some(ascii @ ..'\x7F') => return Some((ascii.to_ascii_uppercase() as u8, rest)),
            Some(_) => return Some((b'?', rest)),
        }
    }
    None
}

/// Verifies the check digits by the method MOD 97-10 of ISO 7064. With the first four characters moved to the end, and
/// the letters replaced by 10 to 35, the number must leave a remainder of 1 when divided by 97.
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
