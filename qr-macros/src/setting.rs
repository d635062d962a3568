//! One option of a call: read from its tokens, and applied to an `Encoder` or written as a call on one.

use proc_macro2::{Ident, TokenStream};
use qr_core::Encoder;
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};

use crate::expression::Expression;
use crate::value::{self, Value};

const NAMES: &str = "`level`, `version`, `min_version`, `max_version`, `symbol_version`, `max_height`, `mask`, \
                     `boost`, `charset`, `micro`, `rmqr`, `gs1`, `fnc1_second` and `split`";

/// Options of which a call can have only one, since each would undo the others.
const RIVALS: [&[&str]; 4] = [
    &["version", "symbol_version", "min_version"],
    &["version", "symbol_version", "max_version"],
    &["micro", "rmqr"],
    &["gs1", "fnc1_second"],
];

pub struct Setting {
    pub name: String,
    pub value: Value,
    /// What an error about this setting points at.
    pub source: TokenStream,
}

impl Setting {
    /// Reads `name = value`, a bare switch or, in first place, a bare level.
    pub fn new(argument: Expression, is_first: bool) -> Result<Self> {
        let (key, value) = match argument.assignment() {
            Some((key, value)) => (key, Some(value).filter(|value| !value.is_empty())),
            None => (argument, None),
        };
        let name = key.word().map(Ident::to_string).unwrap_or_default();
        let source = value.as_ref().unwrap_or(&key).to_token_stream();
        let parsed = match (name.as_str(), &value) {
            ("boost" | "micro" | "rmqr" | "gs1" | "split", None) => Ok(Value::Switch(true)),
            ("boost" | "micro" | "rmqr" | "gs1" | "split", Some(value)) => value::switch(&name, value),
            ("level", Some(value)) => value::level(value).or_else(|error| value::constant(value).ok_or(error)),
            ("version" | "symbol_version", Some(value)) => value::version(&name, value),
            ("min_version" | "max_version" | "max_height" | "mask" | "fnc1_second", Some(value)) => {
                value::number(&name, value)
            }
            ("charset", Some(value)) => value::charset(value),
            (_, None) if NAMES.contains(&format!("`{name}`")) => Err(format!("`{name}` needs a value: `{name} = ...`")),
            (_, None) if is_first && !looks_like_option(&name) => {
                let value = value::level(&key).map_err(|message| Error::new_spanned(&key, message))?;
                return Ok(Self { name: "level".into(), value, source });
            }
            ("L" | "M" | "Q" | "H", None) => Err("the level comes right after the data, and only once".into()),
            _ => {
                return Err(Error::new_spanned(key, format!("unknown option; the options are {NAMES}")));
            }
        };
        match parsed {
            Ok(value) => Ok(Self { name, value, source }),
            Err(message) => Err(Error::new_spanned(source, message)),
        }
    }

    pub fn is_rival_of(&self, other: &Setting) -> bool {
        let names_family = |setting: &Setting| matches!(setting.value, Value::Version(_));
        let is_family = |setting: &Setting| matches!(setting.name.as_str(), "micro" | "rmqr");
        let is_off = |setting: &Setting| matches!(setting.value, Value::Switch(false));
        let both_in = |names: &&[&str]| names.contains(&self.name.as_str()) && names.contains(&other.name.as_str());
        let clash = RIVALS.iter().any(both_in)
            || names_family(self) && is_family(other)
            || is_family(self) && names_family(other);
        self.name == other.name || clash && !is_off(self) && !is_off(other)
    }

    /// The call of the builder's method, as code.
    pub fn call(&self, core: &TokenStream) -> TokenStream {
        let (method, argument) = (format_ident!("{}", self.name), self.value.code(core));
        match (self.name.as_str(), &self.value) {
            ("level" | "split", _) | (_, Value::Switch(false)) => quote!(),
            ("micro" | "rmqr" | "gs1", _) => quote!(.#method()),
            (_, Value::Version(_)) => quote!(.symbol_version(#argument)),
            _ => quote!(.#method(#argument)),
        }
    }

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
            ("boost", Value::Switch(true)) => encoder.boost(true),
            ("micro", Value::Switch(true)) => encoder.micro(),
            ("rmqr", Value::Switch(true)) => encoder.rmqr(),
            ("gs1", Value::Switch(true)) => encoder.gs1(),
            _ => encoder,
        })
    }
}

/// Whether a bare word where the level may stand is more likely a misspelt switch, such as `bost`.
fn looks_like_option(word: &str) -> bool {
    word.len() > 1 && word.starts_with(char::is_lowercase) && !["low", "medium", "quartile", "high"].contains(&word)
}
