//! A SEPA credit transfer, as specified by the European Payments Council's guideline EPC069-12.

use super::banking::{self, ALPHANUMERIC};
use super::bytes::{all_in, count_characters, has_control};
use super::errors::{field_error, field_error_with};
use super::iban::{self, Area};
use super::text::PayloadText;
use super::unicode::trim_pasted;
use super::writer::Writer;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::version::Version;

/// Checks a free-text field for control characters and for its length. `$name` is the field's name in the error
/// messages.
macro_rules! check_text {
    ($name:literal, $text:expr, $max:literal) => {
        if has_control($text) {
            return Err(field_error(concat!(
                "the ",
                $name,
                " of a transfer cannot have a line end or control character"
            )));
        } else if count_characters($text) > $max {
            let template =
                concat!("the ", $name, " of a transfer has {found} characters, and the maximum is {expected}");
            return Err(field_error_with(template, $max, count_characters($text)));
        }
    };
}

/// Builds the text of a SEPA bank transfer in euros. A banking app that scans it fills in the transfer form. The format
/// is version 002 of the guideline EPC069-12, in UTF-8.
///
/// The guideline asks for error correction level M, so do not use the encoder's `boost` option, which may raise the
/// level. At level M, every transfer fits in a version 13 symbol, the largest that the guideline allows. The text
/// declares that it is UTF-8, so keep the default charset or use [`Charset::Utf8Bare`](crate::Charset::Utf8Bare). An
/// optional field that is empty is left out.
///
/// ```
/// use const_qr::payload::Epc;
/// use const_qr::{Encoder, Level};
///
/// let transfer = Epc::new("Payee", "DE89 3704 0044 0532 0130 00").cents(1205).remittance("Invoice 7");
/// let text = transfer.text()?;
/// assert_eq!(text.as_str(), "BCD\n002\n1\nSCT\n\nPayee\nDE89370400440532013000\nEUR12.05\n\n\nInvoice 7");
/// let code = Encoder::new(Level::M).build(&transfer)?;
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Epc<'a> {
    name: &'a str,
    iban: &'a str,
    bic: &'a str,
    cents: Option<u64>,
    purpose: &'a str,
    reference: &'a str,
    remittance: &'a str,
    information: &'a str,
}

impl<'a> Epc<'a> {
    /// A transfer to a payee, whose name has at most 70 characters. The IBAN may have spaces and lower-case letters.
    pub const fn new(name: &'a str, iban: &'a str) -> Self {
        let name = trim_pasted(name);
        Self { name, iban, bic: "", cents: None, purpose: "", reference: "", remittance: "", information: "" }
    }

    /// The BIC, which identifies the payee's bank. It is needed only if the payer's or the payee's bank is outside the
    /// European Economic Area.
    pub const fn bic(self, bic: &'a str) -> Self {
        Self { bic, ..self }
    }

    /// The amount in euro cents, from 1 to 99,999,999,999. If it is not set, the payer enters the amount.
    pub const fn cents(self, cents: u64) -> Self {
        Self { cents: Some(cents), ..self }
    }

    /// A purpose code of ISO 20022, such as `CHAR` for a donation.
    pub const fn purpose(self, code: &'a str) -> Self {
        Self { purpose: code, ..self }
    }

    /// A structured reference of at most 35 characters, in place of [`remittance`](Self::remittance). If it starts with
    /// `RF` and two digits, it is an ISO 11649 creditor reference: its check digits are verified, and its spaces are
    /// removed.
    pub const fn reference(self, reference: &'a str) -> Self {
        Self { reference: trim_pasted(reference), ..self }
    }

    /// Text for the payee, of at most 140 characters.
    pub const fn remittance(self, text: &'a str) -> Self {
        Self { remittance: trim_pasted(text), ..self }
    }

    /// A note that only the payer sees, of at most 70 characters.
    pub const fn information(self, text: &'a str) -> Self {
        Self { information: trim_pasted(text), ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Fails for a malformed IBAN or BIC, wrong check digits, a field beyond its limit, a line end in a field, both a
    /// reference and a remittance text, or more than 331 bytes in all. [`check`](Self::check) is stricter.
    pub const fn text(&self) -> Result<PayloadText<331>, Error> {
        const_try!(self.validate());
        let (iban, _) = const_try!(iban::parse(self.iban));
        let bic = const_try!(banking::bic(self.bic));
        let compact;
        let reference = if banking::is_creditor_reference(self.reference) {
            compact = const_try!(banking::creditor_reference(self.reference));
            compact.as_str()
        } else {
            check_text!("`reference`", self.reference, 35);
            self.reference
        };

        let mut writer = Writer::new();
        writer.text("BCD\n002\n1\nSCT\n").text(bic.as_str()).text("\n").text(self.name).text("\n").text(iban.as_str());
        let mut lines: &[&str] = &[self.purpose, reference, self.remittance, self.information];
        // The guideline forbids empty lines at the end.
        while let [earlier @ .., last] = lines
            && last.is_empty()
        {
            lines = earlier;
        }
        if let Some(cents) = self.cents {
            writer.text("\nEUR").digits((cents / 100) as u32, 10, 1).text(".").digits((cents % 100) as u32, 10, 2);
        } else if !lines.is_empty() {
            writer.text("\n");
        }
        while let [line, later @ ..] = lines {
            writer.text("\n").text(line);
            lines = later;
        }
        writer.finish(
            "the transfer takes {found} bytes, and the maximum is 331; \
             shorten the name, the `remittance` or the `information`",
        )
    }

    /// Checks that every bank in SEPA, the Single Euro Payments Area, could make this transfer. [`text`](Self::text)
    /// and `qr!` do not check that.
    ///
    /// ```
    /// use const_qr::payload::Epc;
    ///
    /// let to_switzerland = Epc::new("Payee", "CH93 0076 2011 6238 5295 7");
    /// assert!(to_switzerland.check().is_err());
    /// assert!(to_switzerland.bic("POFICHBE").check().is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `text` does, if the account is outside SEPA, or if it is outside the European Economic Area and there
    /// is no [`bic`](Self::bic).
    pub const fn check(&self) -> Result<(), Error> {
        const_try!(self.text());
        let has_bic = !const_try!(banking::bic(self.bic)).as_str().is_empty();
        match const_try!(iban::parse(self.iban)).1 {
            Area::OutsideSepa => Err(field_error(
                "the IBAN is from a country outside SEPA, so most banking apps will refuse the transfer; \
                 ask the payee for an account in SEPA",
            )),
            Area::RestOfSepa if !has_bic => Err(field_error(
                "the IBAN is from a country outside the European Economic Area, \
                 so some banks will refuse the transfer without a `bic`; add it",
            )),
            Area::Eea | Area::RestOfSepa => Ok(()),
        }
    }

    /// Checks that a transfer's symbol is what the guideline asks for: a QR Code at level M, of version 13 or less.
    ///
    /// ```
    /// use const_qr::payload::Epc;
    /// use const_qr::{Qr, qr};
    ///
    /// const CODE: &Qr = qr!(Epc::new("Payee", "DE89 3704 0044 0532 0130 00"), M);
    /// const _: () = assert!(Epc::check_symbol(CODE.version(), CODE.level()).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for any other symbol. Many banking apps read those too, but they are not required to.
    pub const fn check_symbol(version: Version, level: Level) -> Result<(), Error> {
        match (version, level) {
            (Version::Standard(..=13), Level::M) => Ok(()),
            (Version::Standard(number), Level::M) => Err(field_error_with(
                "the transfer's code is version {found}, and banking apps may refuse one above version 13",
                0,
                number as usize,
            )),
            (Version::Standard(_), _) => {
                Err(field_error("the transfer's code is not at level M, so banking apps may refuse it; use level M"))
            }
            _ => Err(field_error("banking apps do not read Micro QR or rMQR; use a full-size QR Code for a transfer")),
        }
    }

    const fn validate(&self) -> Result<(), Error> {
        check_text!("payee's name", self.name, 70);
        check_text!("`remittance`", self.remittance, 140);
        check_text!("`information`", self.information, 70);
        Err(field_error(if self.name.trim_ascii().is_empty() {
            "a transfer needs the payee's name"
        } else if !matches!(self.cents, None | Some(1..=99_999_999_999)) {
            "the amount in `cents` must be from 1 to 99,999,999,999; leave it out to let the payer choose"
        } else if self.purpose.len() > 4 || !all_in(self.purpose.as_bytes(), ALPHANUMERIC) {
            "the `purpose` of a transfer is a code of up to 4 capitals or digits, such as CHAR; \
             put text in `remittance`"
        } else if !self.reference.is_empty() && !self.remittance.is_empty() {
            "a transfer has a `reference` or a `remittance`, and not both; keep one of them"
        } else {
            return Ok(());
        }))
    }
}
