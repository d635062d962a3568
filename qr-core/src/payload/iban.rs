//! International bank account numbers (ISO 13616): two letters for the country, two check digits, and the account.

use super::banking::{ALPHANUMERIC, compact, passes_mod_97};
use super::bytes::{DIGITS, all_in, equal, parse_decimal, split_while};
use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use crate::types::error::Error;

// Each entry is a country and the format of its accounts, from release 101 of the IBAN registry. In a format, `a`
// stands for letters, `n` for digits, and `c` for either. So `NL4a10n` means 4 letters and then 10 digits.

/// The European Economic Area.
const EEA: &[u8] = b"\
    AT16n BE12n BG4a6n8c CY8n16c CZ20n DE18n DK14n EE16n ES20n FI14n FR10n11c2n GR7n16c HR17n HU24n IE4a14n IS22n \
    IT1a10n12c LI5n12c LT16n LU3n13c LV4a13c MT4a5n18c NL4a10n NO11n PL24n PT21n RO4a16c SE20n SI15n SK20n ";

/// The other members of SEPA, the Single Euro Payments Area.
const REST_OF_SEPA: &[u8] = b"\
    AD8n12c AL8n16c CH5n12c GB4a14n GI4a15c MC10n11c2n MD20c ME18n MK3n10c2n RS18n SM1a10n12c VA18n ";

const OUTSIDE_SEPA: &[u8] = b"\
    AE19n AZ4a20c BA16n BH4a14c BI23n BR23n1a1c BY4c4n16c CR18n DJ23n DO4c20n EG25n FK2a12n FO14n GE2a16n GL14n \
    GT24c HN4a20n IL19n IQ4a15n JO4a4n18c KW4a22c KZ3n13c LB4n20c LC4a24c LY21n MN16n MR23n MU4a19n3a NI4a20n \
    OM3n16c PK4a16c PS4a21c QA4a21c RU14n15c SA2n18c SC4a20n3a SD14n SO19n ST21n SV4a20n TL19n TN20n TR6n16c UA6n19c \
    VG4a16n XK16n YE4a4n18c ";

/// Countries whose banks issue IBANs that the registry does not list. Only their lengths are checked.
const UNREGISTERED: &[u8] = b"\
    AO21c BF24c BJ24c CF23c CG23c CI24c CM23c CV21c DZ22c GA23c GQ23c GW21c IR22c KM23c MA24c MG23c ML24c MZ21c \
    NE24c SN24c TD23c TG24c ";

/// The area that an account's country is in. It decides whether a SEPA transfer to the account is possible, and whether
/// the transfer needs a BIC.
#[derive(Clone, Copy)]
pub(super) enum Area {
    Eea,
    RestOfSepa,
    OutsideSepa,
}

/// Validates an IBAN, and returns it in capitals without spaces.
pub(super) const fn parse(printed: &str) -> Result<(PayloadText<34>, Area), Error> {
    let iban = const_try!(compact(printed, "the IBAN has {found} characters, and the maximum is 34"));
    let bytes = iban.as_str().as_bytes();
    if !matches!(bytes, [b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', ..]) || !all_in(bytes, ALPHANUMERIC) {
        return Err(field_error("the IBAN must be two letters, two digits and the account, in letters and digits"));
    }
    let Some((format, area)) = look_up(bytes.split_at(2).0) else {
        return Err(field_error("the first two letters of the IBAN are not a country that has IBANs; look for a typo"));
    };
    const_try!(check_format(bytes, format));
    if !passes_mod_97(bytes) {
        // The message does not give the check digits that would match. If the typo is in the account number, a user who
        // copied them would get a valid IBAN for the wrong account.
        return Err(field_error("the check digits of the IBAN do not match it; look for a typo"));
    }
    Ok((iban, area))
}

const fn look_up(country: &[u8]) -> Option<(&'static [u8], Area)> {
    let mut tables: &[(&[u8], Area)] = &[
        (EEA, Area::Eea),
        (REST_OF_SEPA, Area::RestOfSepa),
        (OUTSIDE_SEPA, Area::OutsideSepa),
        (UNREGISTERED, Area::OutsideSepa),
    ];
    while let [(table, area), other_tables @ ..] = tables {
        let mut entries = *table;
        while let Some((code, after_code)) = entries.split_at_checked(2) {
            let (format, rest) = split_while(after_code, b"0123456789acn");
            if equal(code, country) {
                return Some((format, *area));
            }
            entries = rest.trim_ascii_start();
        }
        tables = other_tables;
    }
    None
}

/// Checks the length, and that letters and digits are where the country's `format` has them.
const fn check_format(iban: &[u8], mut format: &[u8]) -> Result<(), Error> {
    let (mut index, mut result) = (4, Ok(()));
    while let (count, [class, rest @ ..]) = split_while(format, DIGITS) {
        let end = index + parse_decimal(count) as usize;
        while index < end {
            if index < iban.len() && result.is_ok() {
                result = check_class(iban[index], *class, index + 1);
            }
            index += 1;
        }
        format = rest;
    }
    // A missing or extra character shifts all that follow it, so a wrong length is the more useful error.
    if index != iban.len() {
        let template = "the IBAN has {found} characters, but IBANs of its country have {expected}";
        return Err(field_error_with(template, index, iban.len()));
    }
    result
}

const fn check_class(character: u8, class: u8, position: usize) -> Result<(), Error> {
    let template = match (class, character.is_ascii_digit()) {
        (b'n', false) => "character {expected} of the IBAN must be a digit, not {character}; look for a typo",
        (b'a', true) => "character {expected} of the IBAN must be a letter, not {character}; look for a typo",
        _ => return Ok(()),
    };
    Err(field_error_with(template, position, character as usize))
}
