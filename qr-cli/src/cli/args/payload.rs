//! The options that select a payload, and give its fields.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Command, ValueEnum};
use const_qr::Charset;

use crate::cli::checks::enforce;
use crate::diagnostic::{Diagnostic, Error, Name};
use crate::payload::contact::{self, Contact};
use crate::payload::epc::{self, Epc};
use crate::payload::gs1::Gs1;
use crate::payload::matter::{self, Matter};
use crate::payload::text::Text;
use crate::payload::totp::{self, Totp};
use crate::payload::wifi::{self, Security, Wifi};
use crate::payload::{Cleanup, Fields, Key, Payload};

#[derive(clap::Args)]
#[group(skip)]
pub struct PayloadArgs {
    /// Make a code that joins this Wi-Fi network
    #[arg(long, value_name = "SSID", group = "data", allow_hyphen_values = true)]
    pub wifi: Option<String>,
    /// The network's password
    #[arg(long, allow_hyphen_values = true)]
    pub password: Option<String>,
    /// Read the password from FILE, or from standard input if FILE is -. One last line end is dropped
    #[arg(long, value_name = "FILE", conflicts_with = "password")]
    pub password_file: Option<PathBuf>,
    /// The network's security, also as routers name it, such as WPA2-PSK [default: wpa, or open with no password]
    #[arg(long, value_name = "KIND", value_parser = SecurityParser)]
    pub security: Option<Security>,
    /// The network does not broadcast its name
    #[arg(long)]
    pub hidden: bool,
    #[command(flatten)]
    pub pairs: PairArgs,
    /// Read the text as GS1 element strings, preferably with brackets: '(01)09501101530003(10)AB12'
    #[arg(long, conflicts_with = "fnc1_second")]
    pub gs1: bool,
    /// Write the GS1 data as a Digital Link that starts with URL, such as https://id.gs1.org
    #[arg(long, value_name = "URL", requires = "gs1", conflicts_with = "binary")]
    pub link: Option<String>,
}

#[derive(clap::Args)]
#[group(conflicts_with_all = ["binary", "gs1", "fnc1_second", "ignorecase", "split"])]
pub struct PairArgs {
    /// Make a business card from given, family, phone, email and more. Give this or any of the next three
    /// options with no pairs to see all its keys
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(contact::KEYS))]
    pub contact: Option<Vec<String>>,
    /// Make a SEPA transfer from name, iban, amount, remittance and more
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(epc::KEYS))]
    pub epc: Option<Vec<String>>,
    /// Make a key for an authenticator app from issuer, account and secret
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(totp::KEYS))]
    pub totp: Option<Vec<String>>,
    /// Make a Matter device's code from vendor, product, discriminator and passcode
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(matter::KEYS))]
    pub matter: Option<Vec<String>>,
}

/// An option that takes `key=value` pairs, and the payload that it selects.
pub struct PairOption {
    pub name: &'static str,
    pub keys: &'static [Key],
    pairs: fn(&PairArgs) -> &Option<Vec<String>>,
    payload: fn() -> Box<dyn Payload>,
}

pub const PAIR_OPTIONS: [PairOption; 4] = [
    PairOption { name: "--contact", keys: contact::KEYS, pairs: |args| &args.contact, payload: || Box::new(Contact) },
    PairOption { name: "--epc", keys: epc::KEYS, pairs: |args| &args.epc, payload: || Box::new(Epc) },
    PairOption { name: "--totp", keys: totp::KEYS, pairs: |args| &args.totp, payload: || Box::new(Totp) },
    PairOption { name: "--matter", keys: matter::KEYS, pairs: |args| &args.matter, payload: || Box::new(Matter) },
];

impl PayloadArgs {
    /// Returns the payload with its fields. The fields are `None` if the payload takes its text from TEXT, `--read` or
    /// standard input.
    pub fn select(&self, cleanup: Cleanup, charset: Charset) -> Result<(Box<dyn Payload>, Option<Fields>), Error> {
        self.check()?;
        if let Some(ssid) = &self.wifi {
            let password = self.password.clone().map(|password| (wifi::PASSWORD, password));
            let fields = Fields([(wifi::SSID, ssid.clone())].into_iter().chain(password).collect());
            return Ok((Box::new(Wifi { security: self.security, is_hidden: self.hidden }), Some(fields)));
        }
        for PairOption { name, keys, pairs, payload } in PAIR_OPTIONS {
            if let Some(pairs) = pairs(&self.pairs) {
                return Ok((payload(), Some(Fields::from_pairs(name, pairs, keys)?)));
            }
        }
        if self.gs1 {
            return Ok((Box::new(Gs1::new(cleanup, self.link.clone())?), None));
        }
        Ok((Box::new(Text { cleanup, charset }), None))
    }

    pub fn has_pairs(&self) -> bool {
        PAIR_OPTIONS.iter().any(|option| (option.pairs)(&self.pairs).is_some())
    }

    fn has_password(&self) -> bool {
        self.password.is_some() || self.password_file.is_some()
    }

    pub fn open_network_note(&self) -> Option<Diagnostic> {
        let message = "no password is given, so the code is for an open network; give --password or --password-file, \
                       or confirm it with --security open";
        let is_open_by_default = self.wifi.is_some() && !self.has_password() && self.security.is_none();
        is_open_by_default.then(|| Diagnostic::new(Name::OpenNetwork, message))
    }

    fn check(&self) -> Result<(), Error> {
        let (has_network, has_password) = (self.wifi.is_some(), self.has_password());
        let is_open = self.security.map(|security| security == Security::Open);
        enforce([
            (
                !has_network && (has_password || self.security.is_some() || self.hidden),
                "--password, --password-file, --security and --hidden describe a network; name it with --wifi",
            ),
            (has_network && self.gs1, "--gs1 cannot be used with --wifi; leave out one of them"),
            (is_open == Some(true) && has_password, "an open network has no password; leave out --password"),
            (is_open == Some(false) && !has_password, "this --security needs a --password"),
        ])
    }
}

/// Accepts more names than it offers to the help and the shell's completion.
#[derive(Clone)]
struct SecurityParser;

impl TypedValueParser for SecurityParser {
    type Value = Security;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<Security, clap::Error> {
        StringValueParser::new().try_map(|name| Security::named(&name)).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Security::value_variants().iter().filter_map(Security::to_possible_value)))
    }
}

/// Offers the keys of a payload to the shell's completion. It accepts any text, because clap's error would quote the
/// argument, which may be a secret. `Fields::from_pairs` does the checking.
#[derive(Clone)]
struct PairParser(&'static [Key]);

impl TypedValueParser for PairParser {
    type Value = String;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|key| PossibleValue::new(format!("{}=", key.name)))))
    }
}
