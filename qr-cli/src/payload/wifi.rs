//! `--wifi`: a code that joins a network.

use clap::ValueEnum;
use const_qr::payload;

use super::{Content, Fields, Key, Payload, Requirement, requirement_of};
use crate::diagnostic::{Diagnostic, Error, Name};

pub const SSID: Key = Key::required("ssid");
/// This key is required, because a batch drops an optional field whose cell is empty. That would silently make a code
/// for an open network.
pub const PASSWORD: Key = Key::secret("password");

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Security {
    Wpa,
    Sae,
    Wep,
    Open,
}

impl Security {
    /// Reads a name as routers and operating systems show it, such as `WPA2-PSK [AES]` or `WPA2/WPA3 Personal`.
    pub fn named(name: &str) -> Result<Self, &'static str> {
        /// The words that such a name is made of, each with what it says. A word comes before its prefixes.
        const WORDS: &[(&[&str], Option<Security>)] = &[
            (&["wpa3", "sae"], Some(Security::Sae)),
            (&["wpa2", "wpa1", "wpa", "psk2"], Some(Security::Wpa)),
            (&["wep"], Some(Security::Wep)),
            (&["open", "none", "nopass", "nosecurity", "disabled", "off", "owe"], Some(Security::Open)),
            (&["psk", "personal", "aes", "tkip", "ccmp", "mixed", "transitional", "transition", "mode"], None),
            (&["enhanced", "128", "104", "64", "40", "bit"], None),
        ];
        const UNKNOWN: &str = "expected wpa, sae, wep or open, or a router's name for one, such as WPA2-PSK";
        let letters: String = name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
        if ["enterprise", "eap", "8021x"].iter().any(|word| letters.contains(word)) {
            return Err("a network with user accounts (802.1X) is not supported; use one with a shared password");
        }
        let (mut rest, mut kinds) = (letters.as_str(), Vec::new());
        while !rest.is_empty() {
            let mut words = WORDS.iter().flat_map(|(words, kind)| words.iter().map(move |word| (word, kind)));
            let (after, kind) = words.find_map(|(word, kind)| Some((rest.strip_prefix(word)?, kind))).ok_or(UNKNOWN)?;
            kinds.extend(*kind);
            rest = after;
        }
        let is_mixed = letters.contains("mixed") || letters.contains("transition");
        match kinds[..] {
            [] if letters.starts_with("psk") => Ok(Self::Wpa),
            [first, ..] if kinds.iter().all(|&kind| kind == first) && !(first == Self::Sae && is_mixed) => Ok(first),
            // A network that offers WPA3 beside an older WPA can be joined by every phone as WPA.
            [_, ..] if kinds.iter().all(|kind| matches!(kind, Self::Wpa | Self::Sae)) => Ok(Self::Wpa),
            _ => Err(UNKNOWN),
        }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn security_is_read_as_routers_name_it() {
        let cases: [(&[&str], _); 5] = [
            (
                &["wpa", "wpa2", "WPA2-PSK", "WPA2PSK", "WPA/WPA2 Personal", "WPA2-PSK [AES]", "psk2", "PSK"],
                Some(Security::Wpa),
            ),
            (&["WPA2/WPA3", "WPA3-SAE + WPA2-PSK", "sae-mixed", "WPA3 Transitional"], Some(Security::Wpa)),
            (&["sae", "wpa3", "WPA3-Personal", "WPA3-SAE", "wpa3_psk"], Some(Security::Sae)),
            (&["open", "none", "None", "nopass", "No Security", "Enhanced Open"], Some(Security::Open)),
            (&["", "wpa4", "aes", "WPA2-Enterprise", "WPA-EAP", "802.1X", "wep/wpa", "opened"], None),
        ];
        for (names, expected) in cases {
            names.iter().for_each(|name| assert_eq!(Security::named(name).ok(), expected, "{name}"));
        }
        assert_eq!(Security::named("WEP 128-bit"), Ok(Security::Wep));
    }
}
