//! `--gs1`: GS1 element strings, which are product data such as a product number (GTIN), a lot number and an expiry
//! date. Each value follows a numeric identifier, as in `(01)09501101530003`. With `--link`, the same data is written
//! as a URL, called a GS1 Digital Link.

use const_qr::payload;
use percent_encoding::percent_decode_str;

use super::{Cleanup, Content, Fields, Payload, Requirement, empty_input_warning, is_digits, requirement_of};
use crate::diagnostic::{Diagnostic, Error, Name};

/// The identifiers that can start the data of a Digital Link (its primary keys), and whose values start with at least
/// 12 digits. So many digits distinguish a Digital Link from an ordinary URL with a path such as `/01/`.
const NUMERIC_KEYS: [&str; 12] = ["00", "01", "253", "255", "402", "414", "415", "417", "8003", "8006", "8017", "8018"];

pub struct Gs1 {
    cleanup: Cleanup,
    /// The start of the URL, if the code is a Digital Link.
    link: Option<String>,
}

impl Gs1 {
    pub fn new(cleanup: Cleanup, link: Option<String>) -> Result<Self, Error> {
        if let Some(base) = &link {
            // Check the base URL now, with sample data that is known to be valid. Otherwise a batch would report a bad
            // URL as an error in its first row.
            payload::Gs1::new("(01)09501101530003").digital_link(base).text().map_err(Error::usage)?;
        }
        Ok(Self { cleanup, link })
    }
}

impl Payload for Gs1 {
    fn requirement(&self) -> Option<Requirement> {
        Some(match self.link {
            Some(_) => requirement_of::<payload::DigitalLink<'_>>(),
            None => requirement_of::<payload::Gs1<'_>>(),
        })
    }

    /// Data with identifiers in brackets, and any data for `--link`, has to be converted, so invalid data is an error.
    /// Other data is stored unchanged, and invalid data only causes a warning.
    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = self.cleanup.apply(fields);
        let hint = if text.trim() == text { "" } else { "; --trim removes white space and line ends from both ends" };
        if let Some(advice) = bare_product_number_advice(&text) {
            return if self.link.is_some() {
                Err(Error::new(advice))
            } else {
                Ok(Content::text(text).warn(Some(Diagnostic::new(Name::BareGtin, advice))))
            };
        }
        if self.link.is_some() || payload::Gs1::is_bracketed(&text) {
            let elements = payload::Gs1::new(&text);
            let result = self.link.as_ref().map_or_else(|| elements.text(), |base| elements.digital_link(base).text());
            let converted = result.map_err(|error| Error::new(format!("{error}{hint}")))?;
            let warning = elements.check().err().map(|error| Diagnostic::new(Name::InvalidGs1, error));
            return Ok(Content::text(converted.to_string()).warn(warning));
        }
        let warning = raw_data_warning(text.as_bytes(), hint);
        Ok(Content::text(text).warn(warning))
    }

    fn build_bytes(&self, bytes: Vec<u8>) -> Content {
        let warning = raw_data_warning(&bytes, "");
        Content::bytes(bytes).warn(warning)
    }

    fn cell_warning(&self, before: &str, cell: &str) -> Option<Diagnostic> {
        let from_bracket = &cell[cell.find(['(', '['])?..];
        let message = "has an identifier in brackets, which may start a GS1 field of its own; correct the cell";
        (payload::Gs1::is_bracketed(before) && payload::Gs1::is_bracketed(from_bracket))
            .then(|| Diagnostic::new(Name::UnescapedCell, message))
    }
}

/// Detects the number that is printed under a bar code, such as an EAN-13 or an ISBN. It has no identifier, so scanners
/// would take its first digits for one.
fn bare_product_number_advice(text: &str) -> Option<String> {
    let is_number = matches!(text.len(), 8 | 12 | 13 | 14) && is_digits(text);
    let element = is_number.then(|| format!("(01){text:0>14}"))?;
    let has_right_check_digit = payload::Gs1::new(&element).text().is_ok();
    has_right_check_digit
        .then(|| format!("the text looks like a product number with no GS1 identifier; write {element}"))
}

fn raw_data_warning(bytes: &[u8], hint: &str) -> Option<Diagnostic> {
    if bytes.is_empty() {
        return Some(empty_input_warning());
    }
    payload::Gs1::check_raw(bytes).err().map(|error| Diagnostic::new(Name::InvalidGs1, format!("{error}{hint}")))
}

/// Why a shop's scanner could not use `text`, if it is GS1 data or a Digital Link that was given as plain text.
pub fn typed_text_warning(text: &str) -> Option<Diagnostic> {
    if looks_like_element_strings(text) {
        let message = "the text looks like GS1 data, which scanners will take for plain text; add --gs1";
        return Some(Diagnostic::new(Name::UnmarkedGs1, message));
    }
    let link = TypedLink::parse(text)?;
    let cause = match payload::Gs1::new(&link.bracketed).digital_link("https://id.gs1.org").text() {
        Err(error) => error.to_string(),
        Ok(built) => {
            let right = TypedLink::parse(&built)?.path_identifiers;
            if link.path_identifiers == right && !link.query_identifiers.iter().any(|it| right.contains(it)) {
                return None;
            }
            let path = right.join("), (");
            format!(
                "its path must have exactly ({path}) in that order, and its query the rest; \
                 build it with --gs1 and --link"
            )
        }
    };
    Some(Diagnostic::new(Name::InvalidGs1, format!("the text looks like a GS1 Digital Link that is invalid: {cause}")))
}

/// Whether plain text seems to be GS1 data. One short element does not count, since it may be a phone number such as
/// (21)5550100.
fn looks_like_element_strings(text: &str) -> bool {
    if !payload::Gs1::is_bracketed(text) {
        return text.contains('\x1D') && payload::Gs1::check_raw(text.as_bytes()).is_ok();
    }
    let Some((identifier, rest)) = text[1..].split_once([')', ']']) else { return false };
    is_numeric_key(identifier, rest.trim_start()) || rest.contains(&text[..1]) && payload::Gs1::new(text).text().is_ok()
}

fn is_numeric_key(identifier: &str, value: &str) -> bool {
    NUMERIC_KEYS.contains(&identifier) && value.bytes().take_while(u8::is_ascii_digit).count() >= 12
}

/// A URL that has the shape of a Digital Link.
struct TypedLink {
    /// All the elements, with their identifiers in square brackets.
    bracketed: String,
    /// The identifiers of the elements in the path, in their order.
    path_identifiers: Vec<String>,
    query_identifiers: Vec<String>,
}

impl TypedLink {
    fn parse(url: &str) -> Option<Self> {
        let is_identifier = |text: &str| (2..=4).contains(&text.len()) && is_digits(text);
        let (scheme, rest) = url.split('#').next()?.split_once("://")?;
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let segments: Vec<_> = path.trim_end_matches('/').split('/').collect();
        let start = segments.windows(2).position(|pair| is_numeric_key(pair[0], pair[1]))?;
        let pairs = segments[start..].chunks(2);
        // A match that follows a short number is probably part of a date: in /2030/01/20300115120000 the 01 is a month.
        let follows_number = start > 0 && is_identifier(segments[start - 1]);
        let is_web_address = ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known));
        if !is_web_address || follows_number || !pairs.clone().all(|pair| pair.len() == 2 && is_identifier(pair[0])) {
            return None;
        }
        let attributes = query.split('&').filter_map(|it| it.split_once('=')).filter(|(name, _)| is_identifier(name));
        let element = |(identifier, value): (&str, &str)| {
            // Early versions of the standard allowed a product number without its leading zeros.
            let width = if identifier == "01" { 14 } else { 0 };
            format!("[{identifier}]{:0>width$}", percent_decode_str(value).decode_utf8_lossy())
        };
        Some(Self {
            path_identifiers: pairs.clone().map(|pair| pair[0].into()).collect(),
            query_identifiers: attributes.clone().map(|(identifier, _)| identifier.into()).collect(),
            bracketed: pairs.map(|pair| (pair[0], pair[1])).chain(attributes).map(element).collect(),
        })
    }
}
