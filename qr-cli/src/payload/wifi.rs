//! `--wifi`: a code that joins a network.

use clap::ValueEnum;
use const_qr::payload;

use super::{Content, Fields, Key, Payload, Requirement, requirement_of};
use crate::diagnostic::{Diagnostic, Error, Name};

pub const SSID: Key = Key::required("ssid");
/// This key is required, because a batch drops an optional field whose cell is empty. That would silently make a code
/// for an open network.
pub const PASSWORD: Key = Key::secret("password");

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Security {
    Wpa,
    Sae,
    Wep,
    Open,
}

pub struct Wifi {
    pub security: Option<Security>,
    pub is_hidden: bool,
}

impl Payload for Wifi {
    fn requirement(&self) -> Option<Requirement> {
        Some(requirement_of::<payload::Wifi<'_>>())
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let ssid = fields.get(SSID).unwrap_or_default();
        let network = match (self.security, fields.get(PASSWORD)) {
            (_, None) => payload::Wifi::open(ssid),
            (_, Some("")) => {
                return Err(Error::usage("the Wi-Fi password is empty; for an open network, leave out --password"));
            }
            (Some(Security::Sae), Some(password)) => payload::Wifi::sae(ssid, password),
            (Some(Security::Wep), Some(password)) => payload::Wifi::wep(ssid, password),
            (_, Some(password)) => payload::Wifi::wpa(ssid, password),
        };
        let text = network.hidden(self.is_hidden).text().map_err(Error::usage)?;
        let warning = network.check().err().map(|error| Diagnostic::new(Name::WifiPassword, error));
        Ok(Content::text(text.to_string()).warn(warning))
    }
}
