//! `--contact`: a business card.

use const_qr::payload;

use super::{Content, Fields, Key, Payload, Requirement, requirement_of};
use crate::diagnostic::{Diagnostic, Error, Name};

const GIVEN: Key = Key::optional("given");
const FAMILY: Key = Key::optional("family");
const DISPLAY_NAME: Key = Key::optional("display_name");
const ORGANIZATION: Key = Key::optional("organization").alias("organisation");
const TITLE: Key = Key::optional("title");
const PHONE: Key = Key::optional("phone").repeatable();
const MOBILE: Key = Key::optional("mobile").repeatable();
const WORK_PHONE: Key = Key::optional("work_phone").alias("work").repeatable();
const HOME_PHONE: Key = Key::optional("home_phone").alias("home").repeatable();
const EMAIL: Key = Key::optional("email").repeatable();
const ADDRESS: Key = Key::optional("address").alias("street");
const CITY: Key = Key::optional("city");
const REGION: Key = Key::optional("region");
const POSTAL_CODE: Key = Key::optional("postal_code");
const COUNTRY: Key = Key::optional("country");
const URL: Key = Key::optional("url");
const NOTE: Key = Key::optional("note");

pub const KEYS: &[Key] = &[
    GIVEN,
    FAMILY,
    DISPLAY_NAME,
    ORGANIZATION,
    TITLE,
    PHONE,
    MOBILE,
    WORK_PHONE,
    HOME_PHONE,
    EMAIL,
    ADDRESS,
    CITY,
    REGION,
    POSTAL_CODE,
    COUNTRY,
    URL,
    NOTE,
];

pub struct Contact;

impl Payload for Contact {
    fn requirement(&self) -> Option<Requirement> {
        Some(requirement_of::<payload::Contact<'_>>())
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = |key| fields.get(key).unwrap_or_default();
        let mut contact = payload::Contact::new(text(GIVEN), text(FAMILY))
            .display_name(text(DISPLAY_NAME))
            .organization(text(ORGANIZATION))
            .title(text(TITLE))
            .address(text(ADDRESS), text(CITY), text(REGION), text(POSTAL_CODE), text(COUNTRY))
            .url(text(URL))
            .note(text(NOTE));
        for (key, value) in &fields.0 {
            contact = match *key {
                PHONE => contact.phone(value),
                MOBILE => contact.mobile(value),
                WORK_PHONE => contact.work_phone(value),
                HOME_PHONE => contact.home_phone(value),
                EMAIL => contact.email(value),
                _ => contact,
            };
        }
        Ok(Content::text(contact.text().map_err(Error::usage)?.to_string()))
    }
}

/// Why phones could not read `text`, if it is a vCard that was typed by hand.
pub fn typed_text_warning(text: &str) -> Option<Diagnostic> {
    let text = text.to_ascii_uppercase();
    let rest = text.strip_prefix("BEGIN:VCARD")?;
    let cause = if rest.starts_with('\\') {
        "has a backslash where a line end belongs"
    } else if !rest.trim_start_matches(' ').starts_with(['\r', '\n']) {
        "is all on one line"
    } else if !rest.contains("\nEND:VCARD") {
        "has no line END:VCARD"
    } else {
        return None;
    };
    let message = format!("the text is a vCard that {cause}, so phones cannot read it; build it with --contact");
    Some(Diagnostic::new(Name::InvalidVcard, message))
}
