//! The options that say what to encode.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Input {
    /// The text to encode; without it, standard input is read
    #[arg(group = "data")]
    pub text: Option<OsString>,
    /// Read the text from FILE
    #[arg(short, long, value_name = "FILE", group = "data")]
    pub read: Option<PathBuf>,
    /// Store the input's bytes exactly, text or not
    #[arg(long, conflicts_with_all = ["trim", "charset", "wifi"])]
    pub binary: bool,
    /// Drop white space and line ends from both ends of the text
    #[arg(long, conflicts_with = "wifi")]
    pub trim: bool,
    /// Make a code that joins this Wi-Fi network
    #[arg(long, value_name = "SSID", group = "data")]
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Security {
    Wpa,
    Sae,
    Wep,
    Open,
}
