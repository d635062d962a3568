//! The level and the options of a call, as an `Encoder` or as the tokens that build one.

use proc_macro2::TokenStream;
use qr_core::{Encoder, Level};
use quote::quote;
use syn::{Error, Result};

use super::expression::Expression;
use super::name::{Name, Setting};
use super::option::EncoderOption;
use super::value::Value;

pub struct Options {
    given: Vec<EncoderOption>,
}

impl Options {
    pub fn parse(arguments: Vec<Expression>) -> Result<Self> {
        let mut given: Vec<EncoderOption> = Vec::new();
        for argument in arguments {
            let option = EncoderOption::parse(argument, given.is_empty())?;
            if let Some(earlier) = given.iter().find(|earlier| earlier.conflicts_with(&option)) {
                let (earlier, name) = (&earlier.name, &option.name);
                let message = if earlier == name {
                    format!("`{name}` is given twice")
                } else {
                    format!("`{name}` cannot be used with `{earlier}`; keep one of them")
                };
                return Err(Error::new_spanned(option.source, message));
            }
            given.push(option);
        }
        Ok(Self { given })
    }

    /// Whether the flag `name` is set.
    pub fn is_on(&self, name: Name) -> bool {
        self.flag(name).is_some()
    }

    /// The tokens that set the flag `name`, if it is set.
    pub fn flag(&self, name: Name) -> Option<&TokenStream> {
        let is_set = |option: &&EncoderOption| option.name == name && matches!(option.value, Value::Flag(true));
        self.given.iter().find(is_set).map(|option| &option.source)
    }

    /// The encoder. Returns `None` if only const evaluation knows the value of some option.
    pub fn encoder(&self) -> Option<Encoder> {
        let level = match self.level() {
            Value::Level(level) => *level,
            _ => return None,
        };
        self.given.iter().try_fold(Encoder::new(level), |encoder, option| option.apply(encoder))
    }

    /// An expression that builds the encoder.
    pub fn encoder_tokens(&self, core: &TokenStream) -> TokenStream {
        let level = self.level().tokens(core);
        let calls = self.given.iter().map(|option| option.method_call(core));
        quote!(#core::Encoder::new(#level) #(#calls)*)
    }

    /// An expression for the length of a buffer that holds the largest symbol that the options allow, or `None` if no
    /// option limits the version.
    pub fn max_buffer_len_tokens(&self, core: &TokenStream) -> Option<TokenStream> {
        let limits_version = |option: &EncoderOption| option.sets(Setting::LargestVersion);
        let limits_shape = |option: &EncoderOption| option.sets(Setting::Family) || option.sets(Setting::Height);
        let limits = self.given.iter().filter(|option| limits_version(option) || limits_shape(option));
        let calls = limits.map(|option| option.method_call(core));
        let encoder = quote!(#core::Encoder::new(#core::Level::M) #(#calls)*);
        self.given.iter().any(limits_version).then(|| quote!(#core::__private::max_buffer_len(#encoder)))
    }

    /// The values that only const evaluation knows.
    pub fn constants(&self) -> impl Iterator<Item = &Expression> {
        self.given.iter().filter_map(|option| match &option.value {
            Value::Const(expr) => Some(expr),
            _ => None,
        })
    }

    /// Turns an error of the encoder into a compile error that points at the option that caused it, or else at `data`.
    pub fn locate(&self, error: qr_core::Error, data: &Expression) -> Error {
        match self.cause_of(&error) {
            Some(option) => Error::new_spanned(option, error),
            None => Error::new_spanned(data, error),
        }
    }

    fn cause_of(&self, error: &qr_core::Error) -> Option<&TokenStream> {
        use qr_core::{Error::*, Feature};
        let candidates: &[Name] = match error {
            Version { .. } => &[Name::Version, Name::SymbolVersion, Name::MinVersion, Name::MaxVersion],
            NoVersion => &[Name::MaxHeight, Name::MaxVersion],
            Level { .. } => &[Name::Level, Name::Version, Name::SymbolVersion, Name::MaxVersion],
            Mask { .. } => &[Name::Mask],
            Unsupported { feature: Feature::Fnc1, .. } => &[Name::Gs1, Name::Fnc1Second],
            Unsupported { feature: Feature::StructuredAppend, .. } => &[Name::Split],
            Invalid { .. } => &[Name::Fnc1Second],
            _ => &[],
        };
        let mut found = candidates.iter().filter_map(|name| self.given.iter().find(|option| option.name == *name));
        // If both `min_version` and `max_version` are given, prefer the one that is invalid on its own.
        let is_wrong_alone =
            |option: &&EncoderOption| option.apply(Encoder::default()).is_some_and(|e| e.measure("").is_err());
        found.clone().find(is_wrong_alone).or_else(|| found.next()).map(|option| &option.source)
    }

    fn level(&self) -> &Value {
        let level = self.given.iter().find(|option| option.name == Name::Level);
        level.map_or(&Value::Level(Level::M), |option| &option.value)
    }
}

#[cfg(test)]
mod tests {
    use qr_core::{Charset, Version};

    use super::*;
    use crate::parse::commas;

    fn parse(options: &str) -> Result<Options> {
        Options::parse(commas::split(&Vec::from_iter(options.parse::<TokenStream>().unwrap()))?)
    }

    #[test]
    fn each_option_calls_its_method() {
        let plain = Encoder::new(Level::M);
        for (options, encoder) in [
            ("", plain),
            ("H", Encoder::new(Level::H)),
            ("boost, level = Q", Encoder::new(Level::Q).boost(true)),
            ("version = 7", plain.version(7)),
            ("version = M3", plain.symbol_version(Version::Micro(3))),
            ("symbol_version = 2", plain.symbol_version(Version::Standard(2))),
            ("min_version = 2, max_version = 9", plain.min_version(2).max_version(9)),
            ("rmqr, max_height = 11", plain.rmqr().max_height(11)),
            ("micro, rmqr = false, mask = 2", plain.micro().mask(2)),
            ("charset = utf8-bare", plain.charset(Charset::Utf8Bare)),
            ("gs1, split", plain.gs1()),
            ("gs1 = false, fnc1_second = 37", plain.fnc1_second(37)),
        ] {
            assert_eq!(format!("{:?}", parse(options).unwrap().encoder()), format!("{:?}", Some(encoder)), "{options}");
        }
    }

    #[test]
    fn a_constant_is_left_to_const_evaluation() {
        for options in ["Level::H", "level = LEVEL", "version = N + 1", "boost = ON", "charset = CHARSET"] {
            assert!(parse(options).unwrap().encoder().is_none(), "{options}");
        }
    }

    #[test]
    fn each_mistake_names_its_cause() {
        for (options, cause) in [
            ("bost", "unknown option; the options are `level`, `version`"),
            ("high", "expected a level"),
            ("boost, H", "the level must come right after the data"),
            ("H, level = Q", "`level` is given twice"),
            ("mask", "`mask` needs a value"),
            ("mask = -1", "`mask` must be a number from 0 to 7"),
            ("micro = ON", "`micro` is a flag"),
            ("version = 3, min_version = 2", "`min_version` cannot be used with `version`"),
            ("max_version = 3, symbol_version = V", "`symbol_version` cannot be used with `max_version`"),
            ("micro, rmqr", "`rmqr` cannot be used with `micro`"),
            ("version = M3, rmqr", "`rmqr` cannot be used with `version`"),
            ("micro, version = R7x43", "`version` cannot be used with `micro`"),
            ("gs1, fnc1_second = 1", "`fnc1_second` cannot be used with `gs1`"),
        ] {
            let message = parse(options).err().unwrap().to_string();
            assert!(message.contains(cause), "{options}: {message}");
        }
    }
}
