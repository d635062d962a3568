//! A business card, as vCard 3.0 (RFC 2426).

use super::bytes::{has, has_control};
use super::draft::{Draft, mismatch, refusal};
use super::text::PayloadText;
use super::vcard::Card;
use crate::types::error::Error;

const LONGEST_LIST: usize = 8;

/// A business card, for a code that phones offer to save as a contact. It is a vCard 3.0.
///
/// A field that is empty is left out. Lines are not folded, which keeps the code small.
///
/// ```
/// use const_qr::payload::Contact;
///
/// let text = Contact::new("Given", "Family").organization("Example, Inc.").phone("+1 555 0100").text()?;
/// assert_eq!(
///     text.as_str(),
///     "BEGIN:VCARD\r\nVERSION:3.0\r\nN:Family;Given;;;\r\nFN:Given Family\r\n\
///      ORG:Example\\, Inc.\r\nTEL:+1 555 0100\r\nEND:VCARD\r\n"
/// );
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Contact<'a> {
    given: &'a str,
    family: &'a str,
    organization: &'a str,
    title: &'a str,
    phones: List<'a>,
    emails: List<'a>,
    address: [&'a str; 5],
    url: &'a str,
}

impl<'a> Contact<'a> {
    /// A person's names. Both may be empty on the card of an [`organization`](Self::organization).
    pub const fn new(given: &'a str, family: &'a str) -> Self {
        let (phones, emails) = (List::EMPTY, List::EMPTY);
        Self { given, family, organization: "", title: "", phones, emails, address: [""; 5], url: "" }
    }

    /// The company or other body.
    pub const fn organization(self, organization: &'a str) -> Self {
        Self { organization, ..self }
    }

    /// The job title.
    pub const fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Adds a phone number, of at most 8.
    pub const fn phone(self, number: &'a str) -> Self {
        Self { phones: self.phones.with(number), ..self }
    }

    /// Adds an e-mail address, of at most 8.
    pub const fn email(self, address: &'a str) -> Self {
        Self { emails: self.emails.with(address), ..self }
    }

    /// The postal address. Any part may be empty, and the street may have several lines.
    pub const fn address(
        self,
        street: &'a str,
        city: &'a str,
        region: &'a str,
        postal_code: &'a str,
        country: &'a str,
    ) -> Self {
        Self { address: [street, city, region, postal_code, country], ..self }
    }

    /// The web page.
    pub const fn url(self, url: &'a str) -> Self {
        Self { url, ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// For a card with neither name nor organisation; a phone number, e-mail address or URL that cannot
    /// be one; a control character other than a line end or a tab; or more than 1,024 bytes.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        let mut card = Card(Draft::new());
        card.0.text("BEGIN:VCARD\r\nVERSION:3.0");
        attempt!(self.write_names(&mut card));
        attempt!(card.optional(
            "ORG:",
            &[self.organization],
            "the `organization` of a contact has {character}, a control character"
        ));
        attempt!(card.optional(
            "TITLE:",
            &[self.title],
            "the `title` of a contact has {character}, a control character"
        ));
        attempt!(self.write_phones(&mut card));
        attempt!(self.write_emails(&mut card));
        // The post office box and the extended address stay empty.
        attempt!(card.optional(
            "ADR:;;",
            &self.address,
            "the `address` of a contact has {character}, a control character"
        ));
        if has_control(self.url) || has(self.url, b' ') || has(self.url, b'\\') {
            return Err(refusal(
                "the `url` of a contact has a space, backslash or control character; percent-encode it",
            ));
        } else if !self.url.is_empty() {
            card.property("URL:").text(self.url);
        }
        card.property("END:VCARD\r\n");
        card.0.finish("the contact takes {found} bytes, and the most is 1024; shorten or leave out a field")
    }

    const fn write_names(&self, card: &mut Card) -> Result<(), Error> {
        const STRAY: &str = "the name of a contact has {character}, a control character";
        card.property("N:");
        attempt!(card.values(&[self.family, self.given, "", "", ""], b';', STRAY));
        card.property("FN:");
        match (self.given.trim_ascii().is_empty(), self.family.trim_ascii().is_empty()) {
            (false, false) => card.values(&[self.given, self.family], b' ', STRAY),
            (false, true) => card.escaped(self.given, STRAY),
            (true, false) => card.escaped(self.family, STRAY),
            (true, true) if self.organization.trim_ascii().is_empty() => {
                Err(refusal("a contact needs a given name, a family name or an `organization`"))
            }
            (true, true) => {
                card.escaped(self.organization, "the `organization` of a contact has {character}, a control character")
            }
        }
    }

    const fn write_phones(&self, card: &mut Card) -> Result<(), Error> {
        let mut numbers = attempt!(self.phones.items("a contact has {found} of `phone`, and the most is {expected}"));
        while let [number, rest @ ..] = numbers {
            if !has_digit(number) || has_control(number) || has(number, b'\\') {
                return Err(refusal("a `phone` of a contact must be a number on one line, such as +1 555 0100"));
            }
            card.property("TEL:").text(number);
            numbers = rest;
        }
        Ok(())
    }

    const fn write_emails(&self, card: &mut Card) -> Result<(), Error> {
        const WRONG: &str = "an `email` of a contact must be an address such as a@example.com, with no space";
        let mut addresses = attempt!(self.emails.items("a contact has {found} of `email`, and the most is {expected}"));
        while let [address, rest @ ..] = addresses {
            let lacks_a_side = matches!(address.as_bytes(), [b'@', ..] | [.., b'@']);
            if !has(address, b'@') || lacks_a_side || has(address, b' ') || has_control(address) {
                return Err(refusal(WRONG));
            }
            attempt!(card.optional("EMAIL:", &[address], WRONG));
            addresses = rest;
        }
        Ok(())
    }
}

const fn has_digit(text: &str) -> bool {
    let mut digit = b'0';
    while digit <= b'9' && !has(text, digit) {
        digit += 1;
    }
    digit <= b'9'
}

/// The values of a property that repeats. It counts those that it has no room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct List<'a> {
    items: [&'a str; LONGEST_LIST],
    len: usize,
}

impl<'a> List<'a> {
    const EMPTY: Self = Self { items: [""; LONGEST_LIST], len: 0 };

    const fn with(mut self, item: &'a str) -> Self {
        if self.len < LONGEST_LIST {
            self.items[self.len] = item;
        }
        self.len = self.len.saturating_add(!item.is_empty() as usize);
        self
    }

    const fn items(&self, if_too_many: &'static str) -> Result<&[&'a str], Error> {
        match self.items.split_at_checked(self.len) {
            Some((items, _)) => Ok(items),
            None => Err(mismatch(if_too_many, LONGEST_LIST, self.len)),
        }
    }
}
