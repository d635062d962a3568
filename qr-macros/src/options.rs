//! The level and the named options of a call, as an `Encoder` and as the code that builds one.

use proc_macro2::TokenStream;
use qr_core::{Encoder, Level};
use quote::quote;
use syn::{Error, Result};

use crate::expression::Expression;
use crate::setting::Setting;
use crate::value::Value;

/// Options that set the greatest version, and those that say which symbols that leaves.
const CEILINGS: [&str; 3] = ["version", "symbol_version", "max_version"];
const SHAPES: [&str; 3] = ["micro", "rmqr", "max_height"];

pub struct Options {
    settings: Vec<Setting>,
}

impl Options {
    pub fn new(arguments: impl Iterator<Item = Expression>) -> Result<Self> {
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
        let calls = self.settings.iter().map(|setting| setting.call(core));
        quote!(#core::Encoder::new(#level) #(#calls)*)
    }

    /// The code for the length of a buffer that holds any symbol allowed, if there is a greatest version.
    pub fn room_code(&self, core: &TokenStream) -> Option<TokenStream> {
        let is_ceiling = |setting: &Setting| CEILINGS.contains(&setting.name.as_str());
        let limits =
            self.settings.iter().filter(|setting| is_ceiling(setting) || SHAPES.contains(&setting.name.as_str()));
        let calls = limits.map(|setting| setting.call(core));
        let encoder = quote!(#core::Encoder::new(#core::Level::M) #(#calls)*);
        self.settings.iter().any(is_ceiling).then(|| quote!(#core::__private::room(#encoder)))
    }

    /// The values that are left to const evaluation.
    pub fn constants(&self) -> impl Iterator<Item = &Expression> {
        self.settings.iter().filter_map(|setting| match &setting.value {
            Value::Const(expr) => Some(expr),
            _ => None,
        })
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
