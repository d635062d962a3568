//! One option of the encoder: parsed from tokens, then applied to an `Encoder` or written as a method call on one.

use proc_macro2::{Ident, TokenStream};
use qr_core::Encoder;
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};

use super::expression::Expression;
use super::name::{Name, Setting};
use super::value::{self, Parsed, Value};

pub struct EncoderOption {
    pub name: Name,
    pub value: Value,
    /// The tokens that an error about this option points at.
    pub source: TokenStream,
}

impl EncoderOption {
    /// Parses `name = value` or a bare flag. The first argument after the data may also be a bare level.
    pub fn parse(argument: Expression, is_first: bool) -> Result<Self> {
        let (key, value) = argument.into_option();
        let source = value.as_ref().unwrap_or(&key).to_token_stream();
        let word = key.ident().map(Ident::to_string).unwrap_or_default();
        let (name, parsed) = match key.ident().and_then(Name::of) {
            Some(name) => (name, parse_value(name, value.as_ref())),
            None if value.is_none() && is_first && !looks_like_option(&word) => (Name::Level, value::level(&key)),
            None if value.is_none() && value::level_named(&word).is_some() => {
                (Name::Level, Err("the level must come right after the data, and only once".into()))
            }
            None => return Err(Error::new_spanned(key, format!("unknown option; the options are {}", Name::list()))),
        };
        match parsed {
            Ok(value) => Ok(Self { name, value, source }),
            Err(message) => Err(Error::new_spanned(source, message)),
        }
    }

    /// Whether the option decides `setting`.
    pub fn sets(&self, setting: Setting) -> bool {
        match self.value {
            Value::Flag(false) => false,
            // A version's name, such as `M3`, also gives its family.
            Value::Version(_) if setting == Setting::Family => true,
            _ => self.name.settings().contains(&setting),
        }
    }

    pub fn conflicts_with(&self, other: &Self) -> bool {
        let mut settings = self.name.settings().iter().chain(other.name.settings());
        self.name == other.name || settings.any(|&setting| self.sets(setting) && other.sets(setting))
    }

    /// The option as a call of the `Encoder` method, such as `.mask(5)`.
    pub fn method_call(&self, core: &TokenStream) -> TokenStream {
        let (method, argument) = (format_ident!("{}", self.name.to_string()), self.value.tokens(core));
        match (self.name, &self.value) {
            (Name::Level | Name::Split, _) | (_, Value::Flag(false)) => quote!(),
            (Name::Micro | Name::Rmqr | Name::Gs1, _) => quote!(.#method()),
            (Name::Version, Value::Version(_)) => quote!(.symbol_version(#argument)),
            (Name::Version | Name::SymbolVersion | Name::MinVersion | Name::MaxVersion | Name::MaxHeight, _)
            | (Name::Mask | Name::Boost | Name::Charset | Name::Fnc1Second, _) => quote!(.#method(#argument)),
        }
    }

    /// Sets the option on `encoder`. Returns `None` if only const evaluation knows the value.
    pub fn apply(&self, encoder: Encoder) -> Option<Encoder> {
        let number = if let Value::Number(number) = self.value { Some(number) } else { None };
        match (self.name, &self.value) {
            (_, Value::Const(_)) => None,
            (Name::Level | Name::Split, _) | (_, Value::Flag(false)) => Some(encoder),
            (Name::Version | Name::SymbolVersion, Value::Version(version)) => Some(encoder.symbol_version(*version)),
            (Name::Version | Name::SymbolVersion, _) => Some(encoder.version(number?)),
            (Name::MinVersion, _) => Some(encoder.min_version(number?)),
            (Name::MaxVersion, _) => Some(encoder.max_version(number?)),
            (Name::MaxHeight, _) => Some(encoder.max_height(number?)),
            (Name::Mask, _) => Some(encoder.mask(number?)),
            (Name::Fnc1Second, _) => Some(encoder.fnc1_second(number?)),
            (Name::Charset, Value::Charset(charset)) => Some(encoder.charset(*charset)),
            (Name::Charset, _) => None,
            (Name::Boost, _) => Some(encoder.boost(true)),
            (Name::Micro, _) => Some(encoder.micro()),
            (Name::Rmqr, _) => Some(encoder.rmqr()),
            (Name::Gs1, _) => Some(encoder.gs1()),
        }
    }
}

fn parse_value(name: Name, value: Option<&Expression>) -> Parsed {
    let given = || value.ok_or_else(|| format!("`{name}` needs a value: `{name} = ...`"));
    match name {
        // Of the flags, only `Encoder::boost` takes an argument, so only its value can be a constant.
        Name::Boost => value::flag(name, value).or_else(|error| value.and_then(value::constant).ok_or(error)),
        Name::Micro | Name::Rmqr | Name::Gs1 | Name::Split => value::flag(name, value),
        Name::Level => {
            given().and_then(|level| value::level(level).or_else(|error| value::constant(level).ok_or(error)))
        }
        Name::Version | Name::SymbolVersion => value::version(name, given()?),
        Name::MinVersion | Name::MaxVersion => value::number(name, given()?, "a number from 1 to 40"),
        Name::MaxHeight => value::number(name, given()?, "a number of modules, from 7 to 177"),
        Name::Mask => value::number(name, given()?, "a number from 0 to 7"),
        Name::Fnc1Second => value::number(name, given()?, "a number from 0 to 99, or an ASCII letter plus 100"),
        Name::Charset => value::charset(given()?),
    }
}

/// Whether a word in the level's position is more likely a misspelt flag, such as `bost`, than a misspelt level.
fn looks_like_option(word: &str) -> bool {
    word.len() > 1 && word.starts_with(char::is_lowercase) && !["low", "medium", "quartile", "high"].contains(&word)
}
