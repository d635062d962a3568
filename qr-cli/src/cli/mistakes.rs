//! Explains the commonest slips in a command line, which clap would misread or report in a way that shows a secret:
//! a text that starts with a hyphen, a missing value, and a value with spaces and no quotes.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use super::args::Args;
use super::args::payload::PAIR_OPTIONS;
use crate::diagnostic::{Diagnostic, Error, Name};

/// The options that take the next argument as their value even if it starts with a hyphen.
const OPTIONS_WITH_FREE_VALUES: [&str; 3] = ["--wifi", "--password", "--caption"];

/// The words of a command line, up to any `--`. The first is the program's name.
pub struct Words<'a>(Vec<Cow<'a, str>>);

impl<'a> Words<'a> {
    pub fn new(all: &'a [OsString]) -> Self {
        Self(all.iter().map(|word| word.to_string_lossy()).take_while(|word| word != "--").collect())
    }

    pub fn has_any(&self, options: &[&str]) -> bool {
        self.0.iter().any(|word| options.contains(&word.split('=').next().unwrap_or_default()))
    }

    /// Checks a call that clap has accepted.
    pub fn check(&self, args: &Args) -> Result<Vec<Diagnostic>, Error> {
        match self.clusters().find(|word| is_mistaken_for_file(word, args)) {
            Some(text) => Err(mistaken_for_options(text)),
            None => Ok(self.swallowed_options().collect()),
        }
    }

    /// Returns a better error than clap's, if the call has one of the slips.
    pub fn explain(&self, error: &clap::Error) -> Option<Error> {
        if let Some(swallowed) = self.swallowed_options().next() {
            return error.use_stderr().then(|| Error::usage(swallowed));
        }
        self.stray_argument_error(error).or_else(|| self.hyphen_error(error))
    }

    /// The words with one hyphen and several letters. Each may be meant as short options, like `-lH`, or as the text
    /// to encode, like `-hello`.
    fn clusters(&self) -> impl Iterator<Item = &str> {
        let free = self.0.windows(2).filter(|pair| !OPTIONS_WITH_FREE_VALUES.contains(&&*pair[0]));
        free.map(|pair| &*pair[1]).filter(|word| word.starts_with('-') && !word.starts_with("--") && word.len() > 2)
    }

    fn swallowed_options(&self) -> impl Iterator<Item = Diagnostic> {
        self.0.windows(2).filter_map(|pair| swallowed_option(&pair[0], &pair[1]))
    }

    /// The error for a cluster that, parsed on its own, fails as the whole call does.
    fn hyphen_error(&self, error: &clap::Error) -> Option<Error> {
        let is_same = |alone: &clap::Error| alone.kind() == error.kind() && cause(alone).eq(cause(error));
        self.clusters().find_map(|text| {
            let alone = Args::try_parse_from([&self.0[0], text]).err()?;
            match error.kind() {
                ErrorKind::InvalidValue | ErrorKind::ValueValidation if is_same(&alone) => Some(with_tip(alone, text)),
                ErrorKind::ArgumentConflict => Some(mistaken_for_options(text)),
                _ => is_same(&alone).then(|| mistaken_for_options(text)),
            }
        })
    }

    /// The error for an argument that belongs to no option, if that argument may be part of a secret or of a
    /// `key=value` pair. Clap's error would quote it.
    fn stray_argument_error(&self, error: &clap::Error) -> Option<Error> {
        let argument = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
        let unknown = argument(ContextKind::InvalidArg);
        if let Some(name) = unknown.strip_prefix("--").filter(|_| error.kind() == ErrorKind::UnknownArgument)
            && PAIR_OPTIONS.iter().any(|it| self.has_any(&[it.name]) && it.keys.iter().any(|key| key.is_named(name)))
        {
            return Some(Error::usage(format!("{name} is a key, not an option; write {name}=VALUE")));
        }
        let is_stray = match error.kind() {
            ErrorKind::UnknownArgument => !unknown.starts_with("--"),
            ErrorKind::ArgumentConflict => {
                [ContextKind::InvalidArg, ContextKind::PriorArg].map(argument).contains(&"[TEXT]".into())
            }
            _ => false,
        };
        let cause = if self.has_any(&PAIR_OPTIONS.map(|option| option.name)) {
            "put all key=value pairs directly after their option, and quotes around a value with spaces"
        } else if self.has_any(&["--wifi", "--password"]) && error.kind() == ErrorKind::UnknownArgument {
            "give the password after --password, and put quotes around a name or a password with spaces"
        } else {
            return None;
        };
        is_stray.then(|| Error::usage(format!("there is an unexpected argument; {cause}")))
    }
}

/// The arguments, with `...` for the value of each pair such as `secret=VALUE`. Returns `None` if they have none.
pub fn without_secrets(all: &[OsString]) -> Option<Vec<OsString>> {
    let secret_keys = || PAIR_OPTIONS.iter().flat_map(|option| option.keys).filter(|key| key.is_secret);
    let hide = |word: &OsString| {
        let (name, value) = word.to_str()?.split_once('=')?;
        (!value.is_empty() && secret_keys().any(|key| key.is_named(name))).then(|| format!("{name}=...").into())
    };
    let hidden: Vec<_> = all.iter().map(|word| hide(word).unwrap_or_else(|| word.clone())).collect();
    (hidden != all).then_some(hidden)
}

/// Adds the tip about `--`, which clap leaves out when it can suggest a similar option.
pub fn with_missing_tip(error: clap::Error) -> Error {
    match error.get(ContextKind::SuggestedArg).and(error.get(ContextKind::InvalidArg)).map(ToString::to_string) {
        Some(word) => with_tip(error, &word),
        None => error.into(),
    }
}

fn with_tip(mut error: clap::Error, text: &str) -> Error {
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![hyphen_tip(text).into()]));
    error.into()
}

/// The option and the value that an error is about.
fn cause(error: &clap::Error) -> impl Iterator<Item = Option<&ContextValue>> {
    [ContextKind::InvalidArg, ContextKind::InvalidValue].into_iter().map(|kind| error.get(kind))
}

fn mistaken_for_options(text: &str) -> Error {
    Error::usage(format!("'{text}' is read as options; {}", hyphen_tip(text)))
}

fn hyphen_tip(text: &str) -> String {
    format!("to encode it as text, put it last, after --, as in: qr -- '{text}'")
}

/// Detects a text such as `-room` or `-offer`, which the parser has read as `-r oom` or `-o ffer`.
fn is_mistaken_for_file(word: &str, args: &Args) -> bool {
    let is_bare_word = |name: &str| !name.contains(['.', '/', '\\', '=']) && name != "-" && !Path::new(name).exists();
    let name = word.strip_prefix("-r").or(word.strip_prefix("-o").filter(|_| args.output.format.is_none()));
    args.input.text.is_none() && name.is_some_and(is_bare_word)
}

/// Returns a warning if `option` has taken another option as its value, as in `--password --hidden`.
fn swallowed_option(option: &str, value: &str) -> Option<Diagnostic> {
    if !OPTIONS_WITH_FREE_VALUES.contains(&option) || !value.starts_with('-') {
        return None;
    }
    let name = value.split('=').next().unwrap_or_default();
    let mut command = Args::command();
    command.build();
    let is_option = command.get_arguments().any(|known| {
        let longs = known.get_long().into_iter().chain(known.get_all_aliases().unwrap_or_default());
        longs
            .map(|long| format!("--{long}"))
            .chain(known.get_short().map(|short| format!("-{short}")))
            .any(|known| known == name)
    });
    is_option.then(|| {
        let advice = format!("add a value, or write {option}={name} if you meant it");
        Diagnostic::new(Name::OptionAsValue, format!("{option} took the option {name} as its value; {advice}"))
    })
}
