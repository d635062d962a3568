//! The level and the named options of a call, as an `Encoder` and as the code that builds one.

use proc_macro2::{Ident, TokenStream};
use qr_core::{Encoder, Level};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Expr, Result};

use crate::arguments::ungroup;
use crate::value::{self, Value, word};

const NAMES: &str = "`level`, `version`, `min_version`, `max_version`, `symbol_version`, `max_height`, `mask`, \
                     `boost`, `charset`, `micro`, `rmqr`, `gs1`, `fnc1_second` and `split`";

/// Options of which a call can have only one, since each would undo the others.
const RIVALS: [&[&str]; 4] = [
    &["version", "symbol_version", "min_version"],
    &["version", "symbol_version", "max_version"],
    &["micro", "rmqr"],
    &["gs1", "fnc1_second"],
];

pub struct Options {
    settings: Vec<Setting>,
}

struct Setting {
    name: String,
    value: Value,
    /// What an error about this setting points at.
    source: TokenStream,
}

impl Options {
    pub fn new(arguments: impl Iterator<Item = Expr>) -> Result<Self> {
        let mut options = Self { settings: Vec::new() };
        for argument in arguments {
            let setting = Setting::new(argument, options.settings.is_empty())?;
            if let Some(earlier) = options.settings.iter().find(|earlier| earlier.is_rival_of(&setting)) {
                let (earlier, name) = (&earlier.name, &setting.name);
                let message = if earlier == name {
                    format!("`{name}` is given twice")
                } else {
                    format!("`{name}` cannot go with `{earlier}`; keep one of them")
                };
                return Err(Error::new_spanned(setting.source, message));
            }
            options.settings.push(setting);
        }
        Ok(options)
    }

    pub fn splits(&self) -> bool {
        self.settings.iter().any(|setting| setting.name == "split" && matches!(setting.value, Value::Switch(true)))
    }

    /// The encoder, unless some option is known only to const evaluation.
    pub fn encoder(&self) -> Option<Encoder> {
        let level = match self.level() {
            Value::Level(level) => *level,
            _ => return None,
        };
        self.settings.iter().try_fold(Encoder::new(level), |encoder, setting| setting.apply(encoder))
    }

    /// The code that builds the same encoder.
    pub fn encoder_code(&self, core: &TokenStream) -> TokenStream {
        let level = self.level().code(core);
        let calls = self.settings.iter().map(|Setting { name, value, .. }| {
            let (method, argument) = (format_ident!("{name}"), value.code(core));
            match (name.as_str(), value) {
                ("level" | "split", _) | (_, Value::Switch(false)) => quote!(),
                ("micro" | "rmqr" | "gs1", _) => quote!(.#method()),
                (_, Value::Version(_)) => quote!(.symbol_version(#argument)),
                _ => quote!(.#method(#argument)),
            }
        });
        quote!(#core::Encoder::new(#level) #(#calls)*)
    }

    /// The option that is to blame for `error`, unless that is the data.
    pub fn culprit(&self, error: &qr_core::Error) -> Option<&TokenStream> {
        use qr_core::{Error::*, Feature};
        let suspects: &[&str] = match error {
            Version { .. } => &["version", "symbol_version", "min_version", "max_version"],
            NoVersion => &["max_height", "max_version"],
            Level { .. } => &["level", "version", "symbol_version", "max_version"],
            Mask { .. } => &["mask"],
            Unsupported { feature: Feature::Fnc1, .. } => &["gs1", "fnc1_second"],
            Unsupported { feature: Feature::StructuredAppend, .. } => &["split"],
            Invalid { .. } => &["fnc1_second"],
            _ => &[],
        };
        let mut found = suspects.iter().filter_map(|name| self.settings.iter().find(|setting| setting.name == *name));
        // Of a least and a greatest version, the one that is wrong by itself.
        let is_wrong_alone =
            |setting: &&Setting| setting.apply(Encoder::default()).is_some_and(|e| e.measure("").is_err());
        found.clone().find(is_wrong_alone).or_else(|| found.next()).map(|setting| &setting.source)
    }

    fn level(&self) -> &Value {
        let given = self.settings.iter().find(|setting| setting.name == "level");
        given.map_or(&Value::Level(Level::M), |setting| &setting.value)
    }
}

impl Setting {
    /// Reads `name = value`, a bare switch or, in first place, a bare level.
    fn new(argument: Expr, is_first: bool) -> Result<Self> {
        let (key, value) = match argument {
            Expr::Assign(assignment) => (ungroup(*assignment.left), Some(ungroup(*assignment.right))),
            key => (key, None),
        };
        let name = word(&key).map(Ident::to_string).unwrap_or_default();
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

    fn is_rival_of(&self, other: &Setting) -> bool {
        let names_family = |setting: &Setting| matches!(setting.value, Value::Version(_));
        let is_family = |setting: &Setting| matches!(setting.name.as_str(), "micro" | "rmqr");
        let is_off = |setting: &Setting| matches!(setting.value, Value::Switch(false));
        let both_in = |names: &&[&str]| names.contains(&self.name.as_str()) && names.contains(&other.name.as_str());
        let clash = RIVALS.iter().any(both_in)
            || names_family(self) && is_family(other)
            || is_family(self) && names_family(other);
        self.name == other.name || clash && !is_off(self) && !is_off(other)
    }

    fn apply(&self, encoder: Encoder) -> Option<Encoder> {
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
