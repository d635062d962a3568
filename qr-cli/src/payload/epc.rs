//! `--epc`: a SEPA (European) bank transfer, also known as a GiroCode.

use const_qr::{Charset, Data, Level, Qr, payload};
use unicode_normalization::UnicodeNormalization;

use super::{Content, Fields, Key, Payload, Requirement, is_digits, requirement_of};
use crate::builder::WithOption;
use crate::diagnostic::{Diagnostic, Error, Name};

const NAME: Key = Key::required("name");
const IBAN: Key = Key::required("iban");
const AMOUNT: Key = Key::optional("amount").expected();
const CENTS: Key = Key::optional("cents").expected();
const BIC: Key = Key::optional("bic");
const PURPOSE: Key = Key::optional("purpose");
const REFERENCE: Key = Key::optional("reference");
const REMITTANCE: Key = Key::optional("remittance");
const INFORMATION: Key = Key::optional("information");

pub const KEYS: &[Key] = &[NAME, IBAN, AMOUNT, CENTS, BIC, PURPOSE, REFERENCE, REMITTANCE, INFORMATION];

const MAX_CENTS: u64 = 99_999_999_999;
/// The characters besides the point and the comma that separate thousands.
const GROUP_SEPARATORS: [char; 6] = [' ', '\u{A0}', '\u{2009}', '\u{202F}', '\'', '’'];

pub struct Epc;

impl Payload for Epc {
    fn requirement(&self) -> Option<Requirement> {
        Some(requirement_of::<payload::Epc<'_>>())
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let cents = match (fields.get(AMOUNT), fields.number(CENTS, MAX_CENTS)?) {
            (Some(_), Some(_)) => return Err(Error::usage("give either `amount` or `cents`, not both")),
            (Some(amount), None) => Some(parse_amount(amount).map_err(|cause| amount_error(amount, cause))?),
            (None, cents) => cents,
        };
        let text = |key| fields.get(key).unwrap_or_default();
        let [name, remittance, information] = [NAME, REMITTANCE, INFORMATION].map(|key| normalize(text(key)));
        let transfer = payload::Epc::new(&name, text(IBAN))
            .with(cents, payload::Epc::cents)
            .bic(text(BIC))
            .purpose(text(PURPOSE))
            .reference(text(REFERENCE))
            .remittance(&remittance)
            .information(&information);
        let text = transfer.text().map_err(Error::usage)?;
        let warning = transfer.check().err().map(|error| Diagnostic::new(Name::InvalidEpc, error));
        Ok(Content::text(text.to_string()).warn(warning))
    }

    fn default_level(&self) -> Option<Level> {
        Some(Level::M)
    }

    /// Every transfer fits this version at level M.
    fn default_max_version(&self) -> Option<u8> {
        Some(13)
    }

    fn symbol_warning(&self, data: Data<'_>, code: &Qr) -> Option<Diagnostic> {
        symbol_warning(data, code)
    }
}

/// Returns a warning if `data` is a transfer and `code` has a level or a version that banking apps are not required to
/// support.
pub fn symbol_warning(data: Data<'_>, code: &Qr) -> Option<Diagnostic> {
    let is_transfer = matches!(data, Data::Text(text) if is_transfer(text));
    let error = payload::Epc::check_symbol(code.version(), code.level()).err().filter(|_| is_transfer);
    error.map(|error| Diagnostic::new(Name::EpcSymbol, error))
}

/// Normalizes to NFC, and turns Unicode spaces into ASCII ones. Banks accept few characters, and check the name
/// against the account holder's.
fn normalize(text: &str) -> String {
    text.nfc().map(|c| if c.is_whitespace() && !c.is_control() { ' ' } else { c }).collect()
}

fn is_utf8(charset: Charset) -> bool {
    matches!(charset, Charset::Utf8 | Charset::Utf8Bare)
}

fn amount_error(amount: &str, cause: &str) -> Error {
    let start: String = amount.chars().take(30).collect();
    Error::usage(format!("the `amount` {start:?} {cause}"))
}

/// Converts an amount of euros to cents. It accepts the notations of different countries, such as `1,200.50` and
/// `1.200,50`. An error is worded to follow "the amount ...".
fn parse_amount(amount: &str) -> Result<u64, &'static str> {
    const MALFORMED: &str = "is not a number of euros; write it as in 1200.50, 1200,50 or 1.200,50 €";
    let amount = amount.to_ascii_uppercase();
    let without = |sign| amount.strip_prefix(sign).or(amount.strip_suffix(sign));
    let number = without("€").or(without("EUR")).unwrap_or(&amount).trim();
    if number.starts_with(['-', '−', '(']) && number.contains(|c: char| c.is_ascii_digit()) {
        return Err("is negative, and a transfer cannot be; give a positive amount");
    }

    let (whole, point, fraction) = match number.rfind(['.', ',']) {
        // A separator that occurs twice, as in 1.000.000, cannot be the decimal one.
        Some(at) if !number[..at].contains(&number[at..=at]) => (&number[..at], &number[at..=at], &number[at + 1..]),
        _ => (number, "", "0"),
    };
    // Whole euros are often written as 12,- in German and Dutch.
    let fraction = if matches!(fraction, "-" | "--" | "–") { "0" } else { fraction };
    let euros = without_group_separators(whole).filter(|_| is_digits(fraction)).ok_or(MALFORMED)?;
    if fraction.len() == 3 && is_first_group(whole) {
        return Err(match point {
            "." => {
                "is ambiguous, since the point could separate thousands or decimals; write two decimals, as in 3.000,00"
            }
            _ => {
                "is ambiguous, since the comma could separate thousands or decimals; write two decimals, as in 3,000.00"
            }
        });
    } else if fraction.len() > 2 {
        return Err("has more than two decimals; round it to cents");
    }
    match format!("{euros}{fraction:0<2}").parse() {
        Ok(0) => Err("is zero; leave it out to let the payer choose"),
        Ok(cents @ ..=MAX_CENTS) => Ok(cents),
        _ => Err("is too large; the maximum is 999999999.99"),
    }
}

/// The digits of a whole number that is either ungrouped, or in groups of three with one kind of separator.
fn without_group_separators(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| matches!(c, '.' | ',') || GROUP_SEPARATORS.contains(c)) else {
        return is_digits(whole).then(|| whole.into());
    };
    let mut groups = whole.split(separator);
    let is_grouped = groups.next().is_some_and(is_first_group) && groups.all(|it| it.len() == 3 && is_digits(it));
    is_grouped.then(|| whole.replace(separator, ""))
}

fn is_first_group(text: &str) -> bool {
    text.len() <= 3 && is_digits(text) && !text.starts_with('0')
}

/// Whether the text starts like a transfer: `BCD`, then white space or a typed `\n`, and then a version such as `002`
/// or, in its fourth line, `SCT`.
fn is_transfer(text: &str) -> bool {
    let after_tag = text.trim_start().strip_prefix("BCD").map(|rest| rest.replace(r"\r", "\r").replace(r"\n", "\n"));
    after_tag.is_some_and(|rest| {
        rest.starts_with(char::is_whitespace)
            && (rest.trim_start().starts_with("00") || rest.lines().nth(3) == Some("SCT"))
    })
}

/// Why a banking app could refuse `text`, if it is a transfer that was typed by hand and is stored in `charset`.
pub fn typed_text_warning(text: &str, charset: Charset) -> Option<Diagnostic> {
    let cause = is_transfer(text).then(|| check_typed(text, charset).err()).flatten()?;
    let message = format!("the text is a SEPA transfer, but {cause}; alternatively, build it with --epc");
    Some(Diagnostic::new(Name::InvalidEpc, message))
}

/// Checks the text exactly as it will be stored.
fn check_typed(text: &str, charset: Charset) -> Result<(), String> {
    const MAX_BYTES: usize = 331;
    let mut lines = text.lines();
    let [tag, version, declared_charset, kind, bic, name, iban, amount, purpose, reference, remittance, information] =
        std::array::from_fn(|_| lines.next().unwrap_or_default());
    let stored_len = if is_utf8(charset) { text.len() } else { text.chars().count() };
    let rules = [
        (tag != "BCD" && tag.trim().len() <= "BCD".len(), "it has white space around BCD; remove that"),
        (tag != "BCD", "its fields are not on separate lines; type real line ends, not \\n"),
        (!matches!(version, "001" | "002"), "the version in its second line must be 001 or 002"),
        (!matches!(declared_charset.as_bytes(), [b'1'..=b'8']), "the charset in its third line must be from 1 to 8"),
        // Some banks have INST for an instant transfer.
        (!matches!(kind, "SCT" | "INST"), "its fourth line must be SCT"),
        (version == "001" && bic.is_empty(), "version 001 needs a BIC in the fifth line; add it, or write 002"),
        (lines.any(|line| !line.trim().is_empty()), "it has more than 12 lines; keep each field on one line"),
        (stored_len > MAX_BYTES, "it has more than 331 bytes; shorten the name or a text"),
    ];
    if let Some((_, cause)) = rules.into_iter().find(|(is_broken, _)| *is_broken) {
        return Err(cause.into());
    }

    let transfer = payload::Epc::new(name, iban).bic(bic).purpose(purpose).reference(reference);
    let transfer = transfer.remittance(remittance).information(information);
    let tidied = transfer.check().and_then(|()| transfer.text()).map_err(|error| error.to_string())?;
    // The builder removes spaces from these codes and writes them in capitals. A banking app may not.
    for (label, index, typed) in [("BIC", 4, bic), ("IBAN", 6, iban), ("reference", 9, reference)] {
        if tidied.lines().nth(index).unwrap_or_default() != typed {
            return Err(format!(
                "its {label} is not in the form that banks store; write it in capitals, with no spaces"
            ));
        }
    }

    let is_plain_amount = |number: &str| {
        number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            && number.matches('.').count() <= 1
            && parse_amount(number).is_ok()
    };
    let stored_charset = if is_utf8(charset) {
        "1"
    } else if charset == Charset::Latin1 {
        "2"
    } else {
        ""
    };
    if !amount.is_empty() && !amount.strip_prefix("EUR").is_some_and(is_plain_amount) {
        Err("the amount in its eighth line is malformed or out of range; write it as in EUR3000.00".into())
    } else if !text.is_ascii() && declared_charset != stored_charset {
        Err("the charset in its third line does not match --charset; write 1 there for utf8, or 2 for latin1".into())
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_read_as_people_write_them() {
        let cases: [(u64, &[&str]); 10] = [
            (1205, &["12.05", "12,05", "€12,05", "12,05\u{A0}€"]),
            (1250, &["12,5"]),
            (1999, &["19.99"]),
            (7, &["0,07"]),
            (700, &["7", "007", "eur 7", "7EUR"]),
            (300_000, &["3000", "3.000,00", "3,000.00", "3.000,- €"]),
            (120_050, &["1 200,50", "1'200.5"]),
            (120_000, &["1\u{202F}200"]),
            (100_000_000, &["1.000.000", "1,000,000"]),
            (MAX_CENTS, &["999.999.999,99"]),
        ];
        for (cents, amounts) in cases {
            amounts.iter().for_each(|amount| assert_eq!(parse_amount(amount), Ok(cents), "{amount}"));
        }
    }

    #[test]
    fn an_amount_that_could_be_misread_is_an_error() {
        for (amounts, cause) in [
            ("3.000|12.345 €", "the point could separate thousands or decimals"),
            ("3,000|€999,999", "the comma could separate thousands or decimals"),
            ("0,125|1234.567|1.200,505|1 200,500|1.5000", "more than two decimals"),
            ("-5|€-5|(5,00)", "is negative"),
            ("0|0,00 €", "is zero"),
            ("1000000000|99999999999999999999999", "too large"),
            (
                "-|$5|5 CHF|€|1e3|1.2.3|12,34,56|1.000.00|1 20,50|1,000 000.00|12.|,5|5-|+5|€5€|0.000,00|١٢",
                "not a number of euros",
            ),
        ] {
            for amount in amounts.split('|') {
                assert!(parse_amount(amount).is_err_and(|message| message.contains(cause)), "{amount}");
            }
        }
    }
}
