//! The text of a code that joins a Wi-Fi network.

use core::fmt;
use core::ops::Deref;

use crate::ground::error::Error;
use crate::ground::phrase::Phrase;

const LONGEST_NAME: usize = 32;
const LONGEST_PASSWORD: usize = 128;
/// Every byte of both fields may need a backslash.
const LONGEST_TEXT: usize = "WIFI:T:WPA;S:;P:;H:true;;".len() + 2 * (LONGEST_NAME + LONGEST_PASSWORD);

/// A Wi-Fi network, for a code that phones offer to join. `qr!` takes one as its data.
///
/// **A baked password is no secret.** Anyone who has the binary can read it from the code there,
/// as can anyone who sees the screen.
///
/// ```
/// use qr_core::{Level, Wifi, encode};
///
/// let text = Wifi::wpa("Café", r"pa;ss\word").hidden(true).text()?;
/// assert_eq!(text.as_str(), r"WIFI:T:WPA;S:Café;P:pa\;ss\\word;H:true;;");
/// let code = encode(&text, Level::M)?;
/// # Ok::<(), qr_core::Error>(())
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
    /// A WPA or WPA2 network, or one that offers WPA3 beside them.
    pub const fn wpa(ssid: &'a str, password: &'a str) -> Self {
        Self { security: "WPA", name: ssid, password: Some(password), hidden: false }
    }

    /// A network that takes only WPA3.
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

    /// Whether the network keeps its name to itself.
    pub const fn hidden(self, hidden: bool) -> Self {
        Self { hidden, ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Unless the name has 1 to 32 bytes, and the password 1 to 128.
    pub const fn text(&self) -> Result<WifiText, Error> {
        if self.name.is_empty() || self.name.len() > LONGEST_NAME {
            return Err(Error::Invalid { reason: "a Wi-Fi network name (SSID) must have 1 to 32 bytes" });
        }
        let mut text = Phrase::new();
        text.text("WIFI:T:").text(self.security).text(";S:");
        escape(self.name, &mut text);
        if let Some(password) = self.password {
            if password.is_empty() || password.len() > LONGEST_PASSWORD {
                return Err(Error::Invalid {
                    reason: "a Wi-Fi password must have 1 to 128 bytes; a network without one is `open`",
                });
            }
            escape(password, text.text(";P:"));
        }
        text.text(if self.hidden { ";H:true;;" } else { ";;" });
        Ok(WifiText(text))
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

const fn escape(field: &str, text: &mut Phrase<LONGEST_TEXT>) {
    let mut bytes = field.as_bytes();
    while let [byte, rest @ ..] = bytes {
        if matches!(byte, b'\\' | b';' | b',' | b':' | b'"') {
            text.text("\\");
        }
        text.bytes(&[*byte]);
        bytes = rest;
    }
}

/// The text of a [`Wifi`] code, held without a heap. It derefs to `str`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct WifiText(Phrase<LONGEST_TEXT>);

impl WifiText {
    /// The text, for const code.
    pub const fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl Deref for WifiText {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for WifiText {
    fn as_ref(&self) -> &str {
        self
    }
}

/// Keeps the password out of logs.
impl fmt::Debug for WifiText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WifiText").finish_non_exhaustive()
    }
}

impl fmt::Display for WifiText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
