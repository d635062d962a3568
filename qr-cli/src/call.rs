//! Reading the command line, and what goes wrong there when a text starts with a hyphen.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use crate::arguments::Arguments;
use crate::failure::Failure;
use crate::warnings::warn;

/// The options that take the next word whatever it starts with.
const TAKE_ANY_WORD: [&str; 2] = ["--wifi", "--password"];

pub enum Call {
    Run(Box<Arguments>),
    Print(String),
}

pub fn parse() -> Result<Call, Failure> {
    let all: Vec<OsString> = std::env::args_os().collect();
    let words: Vec<_> = all.iter().map(|word| word.to_string_lossy()).take_while(|word| word != "--").collect();
    // Such as `-lH`, which is sound, and `-hello`, which was meant as the text.
    let mut clusters = (words.windows(2).filter(|pair| !TAKE_ANY_WORD.contains(&&*pair[0])))
        .map(|pair| &*pair[1])
        .filter(|word| word.starts_with('-') && !word.starts_with("--") && word.len() > 2);

    let mut swallowed = words.windows(2).filter_map(|pair| swallowed_option(&pair[0], &pair[1]));

    let error = match Arguments::try_parse_from(&all) {
        Ok(arguments) => {
            if let Some(text) = clusters.find(|word| is_taken_for_a_file(word, &arguments)) {
                return Err(taken_for_options(text));
            }
            swallowed.for_each(warn);
            return Ok(Call::Run(Box::new(arguments)));
        }
        Err(error) => error,
    };
    let is_to_blame = |word: &&str| {
        let explains = |alone: clap::Error| alone.to_string() == error.to_string();
        // Under the same name, since that is in the message.
        let alone = Arguments::try_parse_from([&*all[0], word.as_ref()]);
        alone.is_err_and(|alone| error.kind() == ErrorKind::ArgumentConflict || explains(alone))
    };
    match (clusters.find(is_to_blame), error.kind()) {
        (Some(text), ErrorKind::InvalidValue | ErrorKind::ValueValidation) => {
            let message = error.to_string();
            let cause = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Err(Failure::usage(format!("{cause}\n  tip: {}", way_out(text))))
        }
        (Some(text), _) => Err(taken_for_options(text)),
        (None, ErrorKind::DisplayVersion) if all.len() > 2 => {
            Err(Failure::usage("--version shows the version of qr, and stands alone; for that of the symbol, use -v"))
        }
        (None, _) if error.use_stderr() => {
            Err(swallowed.next().map_or_else(|| with_way_out(error).into(), Failure::usage))
        }
        (None, _) => Ok(Call::Print(error.to_string())),
    }
}

/// Clap names `--` only when it knows no option like the word.
fn with_way_out(mut error: clap::Error) -> clap::Error {
    if let Some(word) = error.get(ContextKind::InvalidArg).filter(|_| error.get(ContextKind::SuggestedArg).is_some()) {
        let tip = way_out(&word.to_string());
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn taken_for_options(text: &str) -> Failure {
    Failure::usage(format!("'{text}' is read as options; {}", way_out(text)))
}

fn way_out(text: &str) -> String {
    format!("to encode it as text, put it last, after --, as in: qr -- '{text}'")
}

/// `-room` reads as `-r oom`, and `-offer` as `-o ffer`.
fn is_taken_for_a_file(word: &str, arguments: &Arguments) -> bool {
    let is_bare_word = |name: &str| !name.contains(['.', '/', '\\', '=']) && name != "-" && !Path::new(name).exists();
    let name = word.strip_prefix("-r").or(word.strip_prefix("-o").filter(|_| arguments.format.is_none()));
    arguments.input.text.is_none() && name.is_some_and(is_bare_word)
}

fn swallowed_option(option: &str, value: &str) -> Option<String> {
    if !TAKE_ANY_WORD.contains(&option) || !value.starts_with('-') {
        return None;
    }
    let name = value.split('=').next().unwrap_or_default();
    let mut command = Arguments::command();
    command.build();
    let is_option = command.get_arguments().any(|known| {
        let longs = known.get_long().into_iter().chain(known.get_all_aliases().unwrap_or_default());
        longs
            .map(|long| format!("--{long}"))
            .chain(known.get_short().map(|short| format!("-{short}")))
            .any(|known| known == name)
    });
    is_option.then(|| {
        format!("{option} took the option {name} as its value; give it one, or write {option}={name} if that is meant")
    })
}
