//! The text of a code that joins a Wi-Fi network.

use core::fmt;

use super::bytes::{all_in, has_control};
use super::errors::{field_error, field_error_with};
use super::text::{MAX_PASSWORD_LEN, MAX_SSID_LEN, MAX_WIFI_LEN, WifiText};
use super::unicode::trim_pasted;
use super::writer::Writer;
use crate::types::error::Error;

/// Checks the network's name or password for characters that keep a phone from joining. `$name` is the field's name in
/// the error messages.
macro_rules! check_field {
    ($name:literal, $text:expr) => {
        if has_control($text) {
            return Err(field_error(concat!(
                "the Wi-Fi ",
                $name,
                " has a line end or another control character; remove it"
            )));
        } else if trim_pasted($text).len() != $text.len() {
            return Err(field_error(concat!(
                "the Wi-Fi ",
                $name,
                " starts or ends with an invisible character or a no-break space; type it again"
            )));
        } else if matches!($text.as_bytes(), [.., b'\\']) {
            // Older versions of Android treat any semicolon after a backslash as escaped, even if the backslash is
            // escaped itself.
            return Err(field_error(concat!(
                "the Wi-Fi ",
                $name,
                " ends in a backslash, which older versions of Android misread; choose another"
            )));
        }
    };
}

/// Builds the text of a code that a phone can scan to join a Wi-Fi network. `qr!` accepts a `Wifi` as its data.
///
/// **A password given to `qr!` is not secret.** Anyone who has the binary can decode it, and so can anyone who
/// sees the code.
///
/// ```
/// use const_qr::{Encoder, Level, Wifi};
///
/// let network = Wifi::wpa("Café", r"pa;ss\word").hidden(true);
/// assert_eq!(network.text()?.as_str(), r"WIFI:T:WPA;S:Café;P:pa\;ss\\word;H:true;;");
/// let code = Encoder::new(Level::M).build(&network)?;
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Wifi<'a> {
    security: &'static str,
    name: &'a str,
    password: Option<&'a str>,
    hidden: bool,
}

impl<'a> Wifi<'a> {
    /// A WPA or WPA2 network, including one that also offers WPA3.
    pub const fn wpa(ssid: &'a str, password: &'a str) -> Self {
        Self { security: "WPA", name: ssid, password: Some(password), hidden: false }
    }

    /// A network that takes only WPA3.
    ///
    /// The text gives the security type as `T:SAE`. SAE is the name of WPA3's handshake. The WPA3 specification says to
    /// write `T:WPA;R:1` instead, but some phones need `T:SAE`.
    pub const fn sae(ssid: &'a str, password: &'a str) -> Self {
        Self { security: "SAE", ..Self::wpa(ssid, password) }
    }

    /// A WEP network.
    pub const fn wep(ssid: &'a str, password: &'a str) -> Self {
        Self { security: "WEP", ..Self::wpa(ssid, password) }
    }

    /// A network with no password.
    pub const fn open(ssid: &'a str) -> Self {
        Self { security: "nopass", name: ssid, password: None, hidden: false }
    }

    /// Whether the network is hidden, which means that it does not broadcast its name.
    pub const fn hidden(self, hidden: bool) -> Self {
        Self { hidden, ..self }
    }

    /// Makes `text` safe as a network's name or key in `qr_format!`, by putting a backslash
    /// before each of `\ ; , : "`. The field's bound counts those backslashes too.
    ///
    /// ```
    /// use const_qr::{Wifi, qr_format};
    ///
    /// let (ssid, key) = ("Café", "semi;colon");
    /// let code = qr_format!("WIFI:S:{:.32};T:WPA;P:{:.63};;", Wifi::escape(ssid), Wifi::escape(key), L)?;
    /// assert_eq!(Wifi::escape(key).to_string(), r"semi\;colon");
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub const fn escape(text: &'a str) -> Escaped<'a> {
        Escaped(text)
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Fails unless the name has 1 to 32 bytes, and the password, if there is one, has 1 to 128 bytes.
    /// [`check`](Self::check) is stricter.
    pub const fn text(&self) -> Result<WifiText, Error> {
        if self.name.is_empty() || self.name.len() > MAX_SSID_LEN {
            return Err(Error::Invalid { reason: "a Wi-Fi network name (SSID) must have 1 to 32 bytes" });
        }
        let mut text = Writer::new();
        text.text("WIFI:T:").text(self.security).text(";S:");
        escape(self.name, &mut text);
        if let Some(password) = self.password {
            if password.is_empty() || password.len() > MAX_PASSWORD_LEN {
                return Err(Error::Invalid {
                    reason: "a Wi-Fi password must have 1 to 128 bytes; for a network without one, use `open`",
                });
            }
            escape(password, text.text(";P:"));
        }
        text.text(if self.hidden { ";H:true;;" } else { ";;" });
        Ok(WifiText(const_try!(text.finish("the Wi-Fi name and password are too long"))))
    }

    /// Checks that a device could join with this name and password. [`text`](Self::text) and `qr!` do not check that.
    ///
    /// ```
    /// use const_qr::Wifi;
    ///
    /// const NETWORK: Wifi = Wifi::wpa("Home", "correct horse");
    /// const _: () = assert!(NETWORK.check().is_ok());
    /// assert!(Wifi::wpa("Home", "abc").check().is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `text` fails, or if a WPA or WEP key has an invalid length. It also fails if the name or the password
    /// has a control character, starts or ends with an invisible character, or ends in a backslash. Older versions of
    /// Android misread a final backslash. No message shows the password.
    pub const fn check(&self) -> Result<(), Error> {
        const_try!(self.text());
        check_field!("name", self.name);
        let Some(password) = self.password else { return Ok(()) };
        check_field!("password", password);
        let is_hex = all_in(password.as_bytes(), b"0123456789ABCDEFabcdef");
        let template = match (self.security.as_bytes(), password.len(), is_hex) {
            (b"WPA", 8..=63, _) | (b"WPA", 64, true) => return Ok(()),
            (b"WPA", ..) => {
                "no device can join with a WPA password of length {found}; give 8 to 63 characters, or 64 hex digits"
            }
            // A standard WEP key has 5 or 13 characters, or 10 or 26 hex digits. The longer keys are vendor extensions.
            (b"WEP", 5 | 13 | 16 | 29, _) | (b"WEP", 10 | 26 | 32 | 58, true) => return Ok(()),
            (b"WEP", ..) => {
                "no device can join with this WEP key of length {found}; \
                 give 5 or 13 characters, or 10 or 26 hex digits"
            }
            _ => return Ok(()),
        };
        Err(field_error_with(template, 0, password.len()))
    }
}

/// Leaves the password out, since debug output ends up in logs.
impl fmt::Debug for Wifi<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Wifi");
        fields.field("security", &self.security).field("ssid", &self.name).field("hidden", &self.hidden);
        fields.finish_non_exhaustive()
    }
}

/// A Wi-Fi name or key, from [`Wifi::escape`]. It is a value for a field of `qr_format!`, and `Display` shows the same
/// escaped text.
#[derive(Clone, Copy)]
#[must_use]
pub struct Escaped<'a>(&'a str);

impl<'a> Escaped<'a> {
    /// The escaped text.
    #[inline(always)]
    pub(crate) fn bytes(self) -> EscapedBytes<'a> {
        EscapedBytes { rest: self.0.as_bytes(), has_backslash: false }
    }
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| {
            let backslash = if u8::try_from(character).is_ok_and(needs_escape) { "\\" } else { "" };
            write!(f, "{backslash}{character}")
        })
    }
}

/// Leaves the text out, since it may be a password.
impl fmt::Debug for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Escaped").finish_non_exhaustive()
    }
}

pub(crate) struct EscapedBytes<'a> {
    rest: &'a [u8],
    /// Whether the backslash before the first byte of `rest` has been given out.
    has_backslash: bool,
}

impl Iterator for EscapedBytes<'_> {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        let (&byte, later) = self.rest.split_first()?;
        self.has_backslash = needs_escape(byte) && !self.has_backslash;
        if self.has_backslash {
            return Some(b'\\');
        }
        self.rest = later;
        Some(byte)
    }
}

#[inline(always)]
const fn needs_escape(byte: u8) -> bool {
    matches!(byte, b'\\' | b';' | b',' | b':' | b'"')
}

const fn escape(field: &str, text: &mut Writer<MAX_WIFI_LEN>) {
    let mut bytes = field.as_bytes();
    while let [byte, rest @ ..] = bytes {
        if needs_escape(*byte) {
            text.text("\\");
        }
        text.byte(*byte);
        bytes = rest;
    }
}
