//! The options that say what to encode.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::failure::Failure;

#[derive(Args)]
pub struct Input {
    /// The text to encode; without it, standard input is read
    #[arg(group = "data")]
    pub text: Option<OsString>,
    /// Read the text from FILE
    #[arg(short, long, alias = "read-from", value_name = "FILE", group = "data")]
    pub read: Option<PathBuf>,
    /// Store the input's bytes exactly, text or not
    #[arg(short = '8', long, alias = "8bit", conflicts_with_all = ["trim", "charset", "wifi"])]
    pub binary: bool,
    /// Drop white space and line ends from both ends of the text, or of each cell
    #[arg(long)]
    pub trim: bool,
    /// Make a code that joins this Wi-Fi network
    #[arg(long, value_name = "SSID", group = "data", allow_hyphen_values = true)]
    pub wifi: Option<String>,
    /// The network's password
    #[arg(long, allow_hyphen_values = true)]
    pub password: Option<String>,
    /// The network's security [default: wpa, or open with no password]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    pub security: Option<Security>,
    /// The network does not announce its name
    #[arg(long)]
    pub hidden: bool,
}

impl Input {
    pub fn check(&self, is_batch: bool) -> Result<(), Failure> {
        let refusal = match (&self.wifi, self.security, &self.password) {
            (None, None, None) if !self.hidden => return Ok(()),
            (None, ..) => "--password, --security and --hidden describe a network; name it with --wifi",
            _ if self.trim && !is_batch => "--trim cannot be used with --wifi, whose values are taken as they are",
            (_, Some(Security::Open), Some(_)) => "an open network has no password; leave out --password",
            (_, Some(Security::Wpa | Security::Sae | Security::Wep), None) => "this --security needs a --password",
            _ => return Ok(()),
        };
        Err(Failure::usage(refusal))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Security {
    Wpa,
    Sae,
    Wep,
    Open,
}
