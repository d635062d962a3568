//! Parses the command line.
//!
//! To add an option, declare it in [`args`], and carry it into the [`Config`] in [`resolve`]. This file runs the
//! parser, and improves its errors for the most common mistake: a text that starts with a hyphen.

mod args;
mod resolve;
mod values;

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use self::args::Args;
use self::resolve::PAIR_OPTIONS;
use crate::config::Config;
use crate::error::Error;
use crate::warnings::warn;

/// The options that take the next argument as their value even if it starts with a hyphen.
const OPTIONS_WITH_FREE_VALUES: [&str; 2] = ["--wifi", "--password"];

pub enum Action {
    Run(Box<Config>),
    /// Print the help, the version or a completion script.
    Print(Vec<u8>),
}

pub fn parse() -> Result<Action, Error> {
    let all: Vec<OsString> = std::env::args_os().collect();
    parse_words(&all).map_err(|error| error.reword(|message| hide_secret_pairs(message, &all)))
}

/// Hides the value of a pair such as `secret=...` in an error message. A message can quote the pair if another option
/// took it as its value by mistake.
fn hide_secret_pairs(message: &str, words: &[OsString]) -> String {
    let secret_keys = || PAIR_OPTIONS.iter().flat_map(|option| option.keys).filter(|key| key.is_secret);
    let pairs = words.iter().filter_map(|word| word.to_str()?.split_once('='));
    let secrets = pairs.filter(|(name, value)| !value.is_empty() && secret_keys().any(|key| key.is_named(name)));
    secrets.fold(message.into(), |message, (name, value)| {
        message.replace(&format!("{name}={value}"), &format!("{name}=..."))
    })
}

/// Replaces clap's error for an argument that belongs to no option, if that argument may be part of a secret or of a
/// `key=value` pair. Clap's error would quote it.
fn stray_argument_error(error: &clap::Error, words: &[Cow<'_, str>]) -> Option<Error> {
    let is_given = |options: &[&str]| words.iter().any(|word| options.contains(&word.split('=').next().unwrap_or("")));
    let argument = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let unknown = argument(ContextKind::InvalidArg);
    if let Some(name) = unknown.strip_prefix("--").filter(|_| error.kind() == ErrorKind::UnknownArgument)
        && PAIR_OPTIONS.iter().any(|it| is_given(&[it.name]) && it.keys.iter().any(|key| key.is_named(name)))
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
    let cause = if is_given(&PAIR_OPTIONS.map(|option| option.name)) {
        "put all key=value pairs directly after their option, and quotes around a value with spaces"
    } else if is_given(&OPTIONS_WITH_FREE_VALUES) && error.kind() == ErrorKind::UnknownArgument {
        "give the password after --password, and put quotes around a name or a password with spaces"
    } else {
        return None;
    };
    is_stray.then(|| Error::usage(format!("there is an unexpected argument; {cause}")))
}

fn parse_words(all: &[OsString]) -> Result<Action, Error> {
    let words: Vec<_> = all.iter().map(|word| word.to_string_lossy()).take_while(|word| word != "--").collect();
    // A word with one hyphen and several letters may be meant as short options, like `-lH`, or as the text to encode,
    // like `-hello`.
    let mut clusters = (words.windows(2).filter(|pair| !OPTIONS_WITH_FREE_VALUES.contains(&&*pair[0])))
        .map(|pair| &*pair[1])
        .filter(|word| word.starts_with('-') && !word.starts_with("--") && word.len() > 2);
    let mut swallowed = words.windows(2).filter_map(|pair| swallowed_option(&pair[0], &pair[1]));

    let error = match Args::try_parse_from(all) {
        Ok(args) => {
            if let Some(text) = clusters.find(|word| is_mistaken_for_file(word, &args)) {
                return Err(mistaken_for_options(text));
            }
            swallowed.for_each(warn);
            return action(args);
        }
        Err(error) => error,
    };
    if let Some(error) = stray_argument_error(&error, &words).filter(|_| swallowed.clone().next().is_none()) {
        return Err(error);
    }
    let causes_error = |word: &&str| {
        let is_same_error = |other: clap::Error| other.to_string() == error.to_string();
        // Parse the word on its own, to see whether it causes the error. Pass the real program name, because that is
        // part of the messages that are compared.
        let alone = Args::try_parse_from([&*all[0], word.as_ref()]);
        alone.is_err_and(|other| error.kind() == ErrorKind::ArgumentConflict || is_same_error(other))
    };
    match (clusters.find(causes_error), error.kind()) {
        (Some(text), ErrorKind::InvalidValue | ErrorKind::ValueValidation) => {
            let message = error.to_string();
            let cause = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Err(Error::usage(format!("{cause}\n  tip: {}", hyphen_tip(text))))
        }
        (Some(text), _) => Err(mistaken_for_options(text)),
        (None, ErrorKind::DisplayVersion) if all.len() > 2 => {
            Err(Error::usage("--version prints the version of qr; to set the version of the symbol, use -v"))
        }
        (None, _) if error.use_stderr() => {
            Err(swallowed.next().map_or_else(|| with_hyphen_tip(error).into(), Error::usage))
        }
        (None, _) => Ok(Action::Print(error.to_string().into())),
    }
}

fn action(args: Args) -> Result<Action, Error> {
    let Some(shell) = args.completions else { return Ok(Action::Run(Box::new(resolve::resolve(&args)?))) };
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "qr", &mut script);
    Ok(Action::Print(script))
}

/// Adds the tip about `--`, which clap leaves out when it can suggest a similar option.
fn with_hyphen_tip(mut error: clap::Error) -> clap::Error {
    if let Some(word) = error.get(ContextKind::InvalidArg).filter(|_| error.get(ContextKind::SuggestedArg).is_some()) {
        let tip = hyphen_tip(&word.to_string());
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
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
    let name = word.strip_prefix("-r").or(word.strip_prefix("-o").filter(|_| args.format.is_none()));
    args.input.text.is_none() && name.is_some_and(is_bare_word)
}

/// Returns a warning if `option` has taken another option as its value, as in `--password --hidden`.
fn swallowed_option(option: &str, value: &str) -> Option<String> {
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
        format!("{option} took the option {name} as its value; add a value, or write {option}={name} if you meant it")
    })
}
