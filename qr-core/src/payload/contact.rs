//! A business card, as vCard 3.0 (RFC 2426).

use super::bytes::{contains, has_control, position, split_once, without_prefix};
use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use super::unicode::{has_space, is_invisible, normalize_in_number, split_first_char, trim, trim_pasted};
use super::vcard::CardWriter;
use super::writer::Writer;
use crate::types::error::Error;

const MAX_LIST_LEN: usize = 8;

/// Builds the text of a business card, in the format vCard 3.0. A phone that scans it offers to save the contact.
///
/// A field that is empty is left out. Long lines are not wrapped, which keeps the code small. Pasted values often
/// contain invisible characters, such as the direction mark U+202A around a phone number. These are removed from both
/// ends of each value, and from anywhere in a phone number, e-mail address or URL. A number or an
/// address that was copied as a link loses its `tel:` or `mailto:`.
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
    display_name: &'a str,
    organization: &'a str,
    title: &'a str,
    phones: List<'a>,
    emails: List<'a>,
    address: [&'a str; 5],
    url: &'a str,
    note: &'a str,
}

impl<'a> Contact<'a> {
    /// A person's names. Both may be empty if there is a [`display_name`](Self::display_name) or an
    /// [`organization`](Self::organization).
    pub const fn new(given: &'a str, family: &'a str) -> Self {
        Self {
            given: trim_pasted(given),
            family: trim_pasted(family),
            display_name: "",
            organization: "",
            title: "",
            phones: List::EMPTY,
            emails: List::EMPTY,
            address: [""; 5],
            url: "",
            note: "",
        }
    }

    /// The full name as it is shown. The default is the given name and then the family name.
    ///
    /// ```
    /// use const_qr::payload::Contact;
    ///
    /// let text = Contact::new("Given", "Family").display_name("FAMILY Given").text()?;
    /// assert!(text.contains("N:Family;Given;;;\r\nFN:FAMILY Given\r\n"));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub const fn display_name(self, name: &'a str) -> Self {
        Self { display_name: trim(name), ..self }
    }

    /// The company or other organisation.
    pub const fn organization(self, organization: &'a str) -> Self {
        Self { organization: trim_pasted(organization), ..self }
    }

    /// The job title.
    pub const fn title(self, title: &'a str) -> Self {
        Self { title: trim_pasted(title), ..self }
    }

    /// Adds a phone number with no label. A card holds up to 8 numbers of all kinds together.
    pub const fn phone(self, number: &'a str) -> Self {
        self.with_phone("TEL:", number)
    }

    /// Adds a mobile phone number.
    pub const fn mobile(self, number: &'a str) -> Self {
        self.with_phone("TEL;TYPE=CELL:", number)
    }

    /// Adds a phone number at work.
    pub const fn work_phone(self, number: &'a str) -> Self {
        self.with_phone("TEL;TYPE=WORK:", number)
    }

    /// Adds a phone number at home.
    pub const fn home_phone(self, number: &'a str) -> Self {
        self.with_phone("TEL;TYPE=HOME:", number)
    }

    const fn with_phone(self, property: &'static str, number: &'a str) -> Self {
        Self { phones: self.phones.with(property, trim_pasted(number)), ..self }
    }

    /// Adds an e-mail address. A card holds up to 8.
    pub const fn email(self, address: &'a str) -> Self {
        Self { emails: self.emails.with("EMAIL:", trim(address)), ..self }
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
        let address = [
            trim_pasted(street),
            trim_pasted(city),
            trim_pasted(region),
            trim_pasted(postal_code),
            trim_pasted(country),
        ];
        Self { address, ..self }
    }

    /// The web page.
    pub const fn url(self, url: &'a str) -> Self {
        Self { url: trim(url), ..self }
    }

    /// Free text, which may have several lines.
    pub const fn note(self, note: &'a str) -> Self {
        Self { note: trim_pasted(note), ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Fails for a card with neither name nor organisation; a malformed phone number, e-mail address or
    /// URL; a control character other than a line end or a tab; or more than 1,024 bytes.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        let mut card = CardWriter(Writer::new());
        card.0.text("BEGIN:VCARD\r\nVERSION:3.0");
        const_try!(self.write_names(&mut card));
        const_try!(card.optional(
            "ORG:",
            self.organization,
            "the `organization` of a contact has {character}, a control character"
        ));
        const_try!(card.optional(
            "TITLE:",
            self.title,
            "the `title` of a contact has {character}, a control character"
        ));
        const_try!(self.write_phones(&mut card));
        const_try!(self.write_emails(&mut card));
        const_try!(self.write_address(&mut card));
        const_try!(self.write_url(&mut card));
        const_try!(card.optional("NOTE:", self.note, "the `note` of a contact has {character}, a control character"));
        card.property("END:VCARD\r\n");
        card.0.finish("the contact takes {found} bytes, and the maximum is 1024; shorten or leave out a field")
    }

    const fn write_names(&self, card: &mut CardWriter) -> Result<(), Error> {
        const CONTROL_MESSAGE: &str = "the name of a contact has {character}, a control character";
        card.property("N:");
        const_try!(card.values(&[self.family, self.given, "", "", ""], b';', CONTROL_MESSAGE));
        card.property("FN:");
        if !self.display_name.is_empty() {
            return card.escaped(self.display_name, CONTROL_MESSAGE);
        }
        match (self.given.trim_ascii().is_empty(), self.family.trim_ascii().is_empty()) {
            (false, false) => card.values(&[self.given, self.family], b' ', CONTROL_MESSAGE),
            (false, true) => card.escaped(self.given, CONTROL_MESSAGE),
            (true, false) => card.escaped(self.family, CONTROL_MESSAGE),
            (true, true) if self.organization.trim_ascii().is_empty() => {
                Err(field_error("a contact needs a given name, a family name, a `display_name` or an `organization`"))
            }
            (true, true) => {
                card.escaped(self.organization, "the `organization` of a contact has {character}, a control character")
            }
        }
    }

    const fn write_phones(&self, card: &mut CardWriter) -> Result<(), Error> {
        let mut numbers =
            const_try!(self.phones.items("a contact has {found} phone numbers, and the maximum is {expected}"));
        while let [(property, number), rest @ ..] = numbers {
            if !has_digit(number) || has_control(number) || contains(number, b'\\') {
                return Err(phone_error(property));
            }
            card.property(property);
            let mut unread = without_prefix(number, "tel:");
            while let Some((character, later)) = split_first_char(unread) {
                if let Some(character) = normalize_in_number(character) {
                    card.0.character(character);
                }
                unread = later;
            }
            numbers = rest;
        }
        Ok(())
    }

    const fn write_emails(&self, card: &mut CardWriter) -> Result<(), Error> {
        const MESSAGE: &str = "an `email` of a contact must be one address such as a@example.com, with no space; \
                               give `email` again for each further address";
        let mut addresses =
            const_try!(self.emails.items("a contact has {found} e-mail addresses, and the maximum is {expected}"));
        while let [(property, address), rest @ ..] = addresses {
            let address = without_prefix(without_prefix(address, "mailto://"), "mailto:");
            if !is_one_address(address.as_bytes()) || has_space(address) || has_control(address) {
                return Err(field_error(MESSAGE));
            }
            card.property(property);
            let mut unread = address;
            while let Some((character, later)) = split_first_char(unread) {
                if !is_invisible(character) {
                    const_try!(card.escaped(character.encode_utf8(&mut [0; 4]), MESSAGE));
                }
                unread = later;
            }
            addresses = rest;
        }
        Ok(())
    }

    const fn write_address(&self, card: &mut CardWriter) -> Result<(), Error> {
        const MESSAGES: [&str; 5] = [
            "the street in the `address` of a contact has {character}, a control character",
            "the `city` in the `address` of a contact has {character}, a control character",
            "the `region` in the `address` of a contact has {character}, a control character",
            "the `postal_code` in the `address` of a contact has {character}, a control character",
            "the `country` in the `address` of a contact has {character}, a control character",
        ];
        let [street, city, region, postal_code, country] = self.address;
        if street.len() + city.len() + region.len() + postal_code.len() + country.len() == 0 {
            return Ok(());
        }
        // The post office box and the extended address stay empty.
        card.property("ADR:;");
        let mut index = 0;
        while index < MESSAGES.len() {
            card.0.byte(b';');
            const_try!(card.escaped(self.address[index], MESSAGES[index]));
            index += 1;
        }
        Ok(())
    }

    const fn write_url(&self, card: &mut CardWriter) -> Result<(), Error> {
        if has_control(self.url) || has_space(self.url) || contains(self.url, b'\\') {
            return Err(field_error(
                "the `url` of a contact has a space, backslash or control character; percent-encode it",
            ));
        } else if !self.url.is_empty() {
            card.property("URL:");
            let mut unread = self.url;
            while let Some((character, rest)) = split_first_char(unread) {
                if !is_invisible(character) {
                    card.0.character(character);
                }
                unread = rest;
            }
        }
        Ok(())
    }
}

/// The error for a malformed number, which names the method that added the `property`.
const fn phone_error(property: &str) -> Error {
    macro_rules! message {
        ($name:literal) => {
            concat!("a `", $name, "` of a contact must be a number on one line, such as +1 555 0100")
        };
    }
    field_error(match property.as_bytes() {
        b"TEL;TYPE=CELL:" => message!("mobile"),
        b"TEL;TYPE=WORK:" => message!("work_phone"),
        b"TEL;TYPE=HOME:" => message!("home_phone"),
        _ => message!("phone"),
    })
}

/// Whether `address` is a name, `@` and a domain, with nothing after it such as a second address or a link's query.
const fn is_one_address(address: &[u8]) -> bool {
    // A name in quotes may itself have an `@`.
    let (name, mut domain) = if let [b'"', quoted @ ..] = address
        && let (name, [b'@', domain @ ..]) = split_once(quoted, b'"')
    {
        (name, domain)
    } else {
        split_once(address, b'@')
    };
    let has_both_parts = !name.is_empty() && !domain.is_empty();
    while let [byte, rest @ ..] = domain
        && position(b"@,;/?<>", *byte).is_none()
    {
        domain = rest;
    }
    has_both_parts && domain.is_empty()
}

const fn has_digit(text: &str) -> bool {
    let mut digit = b'0';
    while digit <= b'9' && !contains(text, digit) {
        digit += 1;
    }
    digit <= b'9'
}

/// The values of a property that can repeat. `len` also counts values that did not fit, for the error message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct List<'a> {
    /// For each line of the card: the property's name, such as `TEL:`, and the value.
    items: [(&'static str, &'a str); MAX_LIST_LEN],
    len: usize,
}

impl<'a> List<'a> {
    const EMPTY: Self = Self { items: [("", ""); MAX_LIST_LEN], len: 0 };

    const fn with(mut self, property: &'static str, value: &'a str) -> Self {
        if self.len < MAX_LIST_LEN {
            self.items[self.len] = (property, value);
        }
        self.len = self.len.saturating_add(!value.is_empty() as usize);
        self
    }

    const fn items(&self, too_many_message: &'static str) -> Result<&[(&'static str, &'a str)], Error> {
        match self.items.split_at_checked(self.len) {
            Some((items, _)) => Ok(items),
            None => Err(field_error_with(too_many_message, MAX_LIST_LEN, self.len)),
        }
    }
}
