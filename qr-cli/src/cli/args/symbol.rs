//! The options of the encoder.

use clap::builder::{PossibleValue, TypedValueParser};
use const_qr::{Charset, Encoder, Level, Version};

use crate::builder::WithOption;
use crate::cli::checks::enforce;
use crate::cli::values::choice_parser;
use crate::diagnostic::Error;
use crate::payload::Payload;

#[derive(clap::Args)]
#[group(skip)]
pub struct SymbolArgs {
    /// The error correction level [default: M]
    #[arg(short, long, ignore_case = true, value_parser = level_parser())]
    pub level: Option<Level>,
    /// The exact version, which is the symbol's size, such as 7, M3 or R11x27 [default: the smallest that fits]
    #[arg(short = 'v', long, alias = "symversion", value_name = "V", value_parser = version)]
    #[arg(conflicts_with_all = ["min_version", "max_version"])]
    pub symbol_version: Option<VersionArg>,
    /// Use this version or a larger one
    #[arg(long, value_name = "N")]
    pub min_version: Option<u8>,
    /// Use this version or a smaller one
    #[arg(long, value_name = "N")]
    pub max_version: Option<u8>,
    /// Use at most this many rows of modules
    #[arg(long, value_name = "MODULES")]
    pub max_height: Option<u8>,
    /// The mask pattern, from 0 to 7 [default: the best]
    #[arg(long, value_name = "N")]
    pub mask: Option<u8>,
    /// Use the highest level that fits without enlarging the symbol
    #[arg(long)]
    pub boost: bool,
    /// Make a Micro QR code, which many phones cannot read
    #[arg(long, short = 'M', conflicts_with = "rmqr")]
    pub micro: bool,
    /// Make a rectangular Micro QR code
    #[arg(long)]
    pub rmqr: bool,
    /// Mark the text as the industry format with this AIM indicator (FNC1 in second position)
    #[arg(long, value_name = "N")]
    pub fnc1_second: Option<u8>,
    /// Split the text over up to 16 symbols
    #[arg(long, short = 'S', alias = "structured", conflicts_with = "source_picture")]
    pub split: bool,
    /// The character set that text is stored in [default: utf8]
    #[arg(long, ignore_case = true, value_parser = charset_parser())]
    pub charset: Option<Charset>,
    /// As in qrencode, the same as `--charset kanji`. It does nothing to the bytes of --binary.
    #[arg(short, long, hide = true, conflicts_with = "charset")]
    kanji: bool,
}

impl SymbolArgs {
    pub fn charset(&self) -> Option<Charset> {
        self.charset.or(self.kanji.then_some(Charset::Kanji))
    }

    /// The level, if the call or the payload sets one.
    pub fn level(&self, payload: &dyn Payload) -> Option<Level> {
        self.level.or(payload.default_level())
    }

    pub fn encoder(&self, payload: &dyn Payload) -> Result<Encoder, Error> {
        let version = match self.symbol_version.flatten() {
            Some(Version::Standard(number)) if self.micro => Some(Version::Micro(number)),
            version => version,
        };
        let is_rmqr_version = matches!(version, Some(Version::Rmqr { .. }));
        enforce([
            (self.micro && is_rmqr_version, "with --micro, the version is M1 to M4"),
            (self.rmqr && version.is_some() && !is_rmqr_version, "with --rmqr, the version is a size such as R11x27"),
        ])?;
        let chooses_symbol = self.level.is_some() || self.min_version.is_some() || self.micro || self.rmqr;
        Ok(Encoder::new(self.level(payload).unwrap_or_default())
            .with(payload.default_max_version().filter(|_| !chooses_symbol), Encoder::max_version)
            .boost(self.boost)
            .with_flag(self.micro, Encoder::micro)
            .with_flag(self.rmqr, Encoder::rmqr)
            .with(version, Encoder::symbol_version)
            .with(self.min_version, Encoder::min_version)
            .with(self.max_version, Encoder::max_version)
            .with(self.max_height, Encoder::max_height)
            .with(self.mask, Encoder::mask)
            .with(self.fnc1_second, Encoder::fnc1_second)
            .with(self.charset(), Encoder::charset))
    }
}

fn level_parser() -> impl TypedValueParser<Value = Level> {
    choice_parser(Level::ALL.map(|level| (PossibleValue::new(level.to_string()), level)).into())
}

/// Also accepts `utf-8`, and names with an underscore, as the `qr!` macro spells them.
fn charset_parser() -> impl TypedValueParser<Value = Charset> {
    let names =
        |name: String| PossibleValue::new(&name).aliases([name.replace("utf8", "utf-8"), name.replace('-', "_")]);
    choice_parser(Charset::ALL.iter().map(|&charset| (names(charset.to_string()), charset)).collect())
}

/// `None` stands for `-v 0`, which selects the smallest version in qrencode.
pub type VersionArg = Option<Version>;

fn version(text: &str) -> Result<VersionArg, const_qr::Error> {
    if text == "0" { Ok(None) } else { text.parse().map(Some) }
}
