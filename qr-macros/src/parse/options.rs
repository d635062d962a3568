//! The level and the options of a call, as an `Encoder` or as the tokens that build one.

use proc_macro2::{Ident, TokenStream};
use qr_core::{Encoder, Level};
use quote::quote;
use syn::{Error, Result};

use super::expression::Expression;
use super::option::{self, EncoderOption};
use super::value::Value;

/// The options that set a maximum version.
const VERSION_LIMITS: [&str; 3] = ["version", "symbol_version", "max_version"];
/// The other options that limit a symbol's size.
const SHAPE_LIMITS: [&str; 3] = ["micro", "rmqr", "max_height"];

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
    pub fn is_on(&self, name: &str) -> bool {
        self.flag(name).is_some()
    }

    /// The tokens that set the flag `name`, if it is set.
    pub fn flag(&self, name: &str) -> Option<&TokenStream> {
        let is_set = |option: &&EncoderOption| option.name == name && matches!(option.value, Value::Flag(true));
        self.given.iter().find(is_set).map(|option| &option.source)
    }

    /// Whether the encoder has an option called `name`.
    pub fn has_name(name: &Ident) -> bool {
        option::is_name(&name.to_string())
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
        let limits_version = |option: &EncoderOption| VERSION_LIMITS.contains(&option.name.as_str());
        let limits =
            self.given.iter().filter(|option| limits_version(option) || SHAPE_LIMITS.contains(&option.name.as_str()));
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
        let candidates: &[&str] = match error {
            Version { .. } => &["version", "symbol_version", "min_version", "max_version"],
            NoVersion => &["max_height", "max_version"],
            Level { .. } => &["level", "version", "symbol_version", "max_version"],
            Mask { .. } => &["mask"],
            Unsupported { feature: Feature::Fnc1, .. } => &["gs1", "fnc1_second"],
            Unsupported { feature: Feature::StructuredAppend, .. } => &["split"],
            Invalid { .. } => &["fnc1_second"],
            _ => &[],
        };
        let mut found = candidates.iter().filter_map(|name| self.given.iter().find(|option| option.name == *name));
        // If both `min_version` and `max_version` are given, prefer the one that is invalid on its own.
        let is_wrong_alone =
            |option: &&EncoderOption| option.apply(Encoder::default()).is_some_and(|e| e.measure("").is_err());
        found.clone().find(is_wrong_alone).or_else(|| found.next()).map(|option| &option.source)
    }

    fn level(&self) -> &Value {
        let level = self.given.iter().find(|option| option.name == "level");
        level.map_or(&Value::Level(Level::M), |option| &option.value)
    }
}
