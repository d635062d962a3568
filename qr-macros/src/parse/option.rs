//! One option of the encoder: parsed from tokens, then applied to an `Encoder` or written as a method call on one.

use proc_macro2::{Ident, TokenStream};
use qr_core::Encoder;
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};

use super::expression::Expression;
use super::value::{self, Value};

const NAMES: &str = "`level`, `version`, `min_version`, `max_version`, `symbol_version`, `max_height`, `mask`, \
                     `boost`, `charset`, `micro`, `rmqr`, `gs1`, `fnc1_second` and `split`";

/// A call can have only one option of each group, because a later one would override an earlier one.
const CONFLICTS: [&[&str]; 4] = [
    &["version", "symbol_version", "min_version"],
    &["version", "symbol_version", "max_version"],
    &["micro", "rmqr"],
    &["gs1", "fnc1_second"],
];

pub struct EncoderOption {
    pub name: String,
    pub value: Value,
    /// The tokens that an error about this option points at.
    pub source: TokenStream,
}

impl EncoderOption {
    /// Parses `name = value` or a bare flag. The first argument after the data may also be a bare level.
    pub fn parse(argument: Expression, is_first: bool) -> Result<Self> {
        let (key, value) = argument.into_option();
        let name = key.ident().map(Ident::to_string).unwrap_or_default();
        let source = value.as_ref().unwrap_or(&key).to_token_stream();
        let parsed = match (name.as_str(), &value) {
            ("boost" | "micro" | "rmqr" | "gs1" | "split", None) => Ok(Value::Flag(true)),
            ("boost" | "micro" | "rmqr" | "gs1" | "split", Some(value)) => value::flag(&name, value),
            ("level", Some(value)) => value::level(value).or_else(|error| value::constant(value).ok_or(error)),
            ("version" | "symbol_version", Some(value)) => value::version(&name, value),
            ("min_version" | "max_version" | "max_height" | "mask" | "fnc1_second", Some(value)) => {
                value::number(&name, value)
            }
            ("charset", Some(value)) => value::charset(value),
            (_, None) if is_name(&name) => Err(format!("`{name}` needs a value: `{name} = ...`")),
            (_, None) if is_first && !looks_like_option(&name) => {
                let value = value::level(&key).map_err(|message| Error::new_spanned(&key, message))?;
                return Ok(Self { name: "level".into(), value, source });
            }
            ("L" | "M" | "Q" | "H", None) => Err("the level must come right after the data, and only once".into()),
            _ => {
                return Err(Error::new_spanned(key, format!("unknown option; the options are {NAMES}")));
            }
        };
        match parsed {
            Ok(value) => Ok(Self { name, value, source }),
            Err(message) => Err(Error::new_spanned(source, message)),
        }
    }

    pub fn conflicts_with(&self, other: &Self) -> bool {
        let names_family = |option: &Self| matches!(option.value, Value::Version(_));
        let is_family = |option: &Self| matches!(option.name.as_str(), "micro" | "rmqr");
        let is_off = |option: &Self| matches!(option.value, Value::Flag(false));
        let both_in = |names: &&[&str]| names.contains(&self.name.as_str()) && names.contains(&other.name.as_str());
        let clash = CONFLICTS.iter().any(both_in)
            || names_family(self) && is_family(other)
            || is_family(self) && names_family(other);
        self.name == other.name || clash && !is_off(self) && !is_off(other)
    }

    /// The option as a call of the `Encoder` method, such as `.mask(5)`.
    pub fn method_call(&self, core: &TokenStream) -> TokenStream {
        let (method, argument) = (format_ident!("{}", self.name), self.value.tokens(core));
        match (self.name.as_str(), &self.value) {
            ("level" | "split", _) | (_, Value::Flag(false)) => quote!(),
            ("micro" | "rmqr" | "gs1", _) => quote!(.#method()),
            (_, Value::Version(_)) => quote!(.symbol_version(#argument)),
            _ => quote!(.#method(#argument)),
        }
    }

    /// Sets the option on `encoder`. Returns `None` if only const evaluation knows the value.
    pub fn apply(&self, encoder: Encoder) -> Option<Encoder> {
        Some(match (self.name.as_str(), &self.value) {
            (_, Value::Const(_)) => return None,
            (_, Value::Version(version)) => encoder.symbol_version(*version),
            (_, Value::Charset(charset)) => encoder.charset(*charset),
            ("version", Value::Number(number)) => encoder.version(*number),
            ("min_version", Value::Number(number)) => encoder.min_version(*number),
            ("max_version", Value::Number(number)) => encoder.max_version(*number),
            ("max_height", Value::Number(modules)) => encoder.max_height(*modules),
            ("mask", Value::Number(mask)) => encoder.mask(*mask),
            ("fnc1_second", Value::Number(application)) => encoder.fnc1_second(*application),
            ("boost", Value::Flag(true)) => encoder.boost(true),
            ("micro", Value::Flag(true)) => encoder.micro(),
            ("rmqr", Value::Flag(true)) => encoder.rmqr(),
            ("gs1", Value::Flag(true)) => encoder.gs1(),
            _ => encoder,
        })
    }
}

pub fn is_name(word: &str) -> bool {
    NAMES.contains(&format!("`{word}`"))
}

/// Whether a word in the level's position is more likely a misspelt flag, such as `bost`, than a misspelt level.
fn looks_like_option(word: &str) -> bool {
    word.len() > 1 && word.starts_with(char::is_lowercase) && !["low", "medium", "quartile", "high"].contains(&word)
}
