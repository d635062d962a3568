//! The options of the encoder.

use std::str::FromStr;

use clap::Args;
use const_qr::{Charset, Encoder, Level, Version};

use crate::failure::Failure;
use crate::values::{Names, one_of};
use crate::with::With;

const LEVELS: Names<Level> = &[(&["L"], Level::L), (&["M"], Level::M), (&["Q"], Level::Q), (&["H"], Level::H)];
const CHARSETS: Names<Charset> = &[
    (&["utf8", "utf-8"], Charset::Utf8),
    (&["utf8-bare", "utf8_bare"], Charset::Utf8Bare),
    (&["latin1"], Charset::Latin1),
    (&["kanji"], Charset::Kanji),
    (&["hanzi"], Charset::Hanzi),
];

#[derive(Args)]
pub struct Symbol {
    /// The error correction level [default: M]
    #[arg(short, long, ignore_case = true, value_parser = one_of(LEVELS))]
    pub level: Option<Level>,
    /// Exactly this version, such as 7, M3 or R11x27 [default: the smallest]
    #[arg(short = 'v', long, alias = "symversion", value_name = "V", value_parser = version)]
    #[arg(conflicts_with_all = ["min_version", "max_version"])]
    symbol_version: Option<AskedVersion>,
    /// This version or a larger one
    #[arg(long, value_name = "N")]
    pub min_version: Option<u8>,
    /// This version or a smaller one
    #[arg(long, value_name = "N")]
    pub max_version: Option<u8>,
    /// At most this many rows
    #[arg(long, value_name = "MODULES")]
    pub max_height: Option<u8>,
    /// This mask, from 0 to 7 [default: the best]
    #[arg(long, value_name = "N")]
    pub mask: Option<u8>,
    /// Raise the level as far as the version allows
    #[arg(long)]
    pub boost: bool,
    /// Micro QR, which many phones cannot read
    #[arg(long, short = 'M', conflicts_with = "rmqr")]
    pub micro: bool,
    /// Rectangular Micro QR
    #[arg(long)]
    pub rmqr: bool,
    /// The text is GS1 element strings, best in brackets: '(01)09501101530003(10)AB12'
    #[arg(long, conflicts_with = "fnc1_second")]
    pub gs1: bool,
    /// Mark the text with FNC1 in second position, and this application indicator
    #[arg(long, value_name = "N")]
    pub fnc1_second: Option<u8>,
    /// Spread the text over up to 16 symbols
    #[arg(long, short = 'S', alias = "structured", conflicts_with = "source_picture")]
    pub split: bool,
    /// How text is stored [default: utf8]
    #[arg(long, ignore_case = true, value_parser = one_of(CHARSETS))]
    pub charset: Option<Charset>,
    /// qrencode's spelling of `--charset kanji`.
    #[arg(short, long, hide = true, conflicts_with_all = ["charset", "binary"])]
    kanji: bool,
}

/// None for `-v 0`, which is the smallest in qrencode.
type AskedVersion = Option<Version>;

fn version(text: &str) -> Result<AskedVersion, <Version as FromStr>::Err> {
    if text == "0" { Ok(None) } else { text.parse().map(Some) }
}

impl Symbol {
    pub fn encoder(&self) -> Result<Encoder, Failure> {
        let version = match self.symbol_version.flatten() {
            Some(Version::Standard(number)) if self.micro => Some(Version::Micro(number)),
            Some(Version::Rmqr { .. }) if self.micro => {
                return Err(Failure::usage("with --micro, the version is M1 to M4"));
            }
            Some(Version::Standard(_) | Version::Micro(_)) if self.rmqr => {
                return Err(Failure::usage("with --rmqr, the version is a size such as R11x27"));
            }
            version => version,
        };
        let encoder = Encoder::new(self.level.unwrap_or_default())
            .boost(self.boost)
            .with_switch(self.micro, Encoder::micro)
            .with_switch(self.rmqr, Encoder::rmqr)
            .with_switch(self.gs1, Encoder::gs1)
            .with(version, Encoder::symbol_version)
            .with(self.min_version, Encoder::min_version)
            .with(self.max_version, Encoder::max_version)
            .with(self.max_height, Encoder::max_height)
            .with(self.mask, Encoder::mask)
            .with(self.fnc1_second, Encoder::fnc1_second)
            .with(self.charset.or(self.kanji.then_some(Charset::Kanji)), Encoder::charset);
        // With no data, any error is in the options.
        let trial = if self.split { encoder.split("").map(drop) } else { encoder.measure("").map(drop) };
        trial.map(|()| encoder).map_err(Failure::usage)
    }
}
