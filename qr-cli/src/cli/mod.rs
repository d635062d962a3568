//! Parses the command line.
//!
//! To add an option, declare it in the file of its topic in [`args`], which also carries it into the [`Config`].

// The modules are in layers, from the lowest up. Each layer imports only from those before it.
mod checks;
mod encodings;
mod values;

mod args;

mod help;
mod mistakes;
mod resolve;
#[cfg(test)]
mod tests;

use std::ffi::OsString;

use clap::error::ErrorKind;

use self::args::Args;
use self::mistakes::Words;
use crate::config::Config;
use crate::diagnostic::Error;

pub enum Action {
    Run(Box<Config>),
    /// Print the help, the version, the manual page or a completion script.
    Print(Vec<u8>),
}

/// `arguments` starts with the program's name.
pub fn parse(arguments: &[OsString]) -> Result<Action, Error> {
    action(arguments).map_err(|error| {
        // An option that took a pair such as `secret=...` by mistake would quote it. So report the error that the same
        // call gives with its secrets hidden.
        mistakes::without_secrets(arguments).and_then(|hidden| action(&hidden).err()).unwrap_or(error)
    })
}

fn action(arguments: &[OsString]) -> Result<Action, Error> {
    let words = Words::new(arguments);
    let args = match Args::read(arguments) {
        Ok(args) => args,
        Err(error) => return help_or_error(error, &words, arguments.len()).map(|text| Action::Print(text.into())),
    };
    if let Some(shell) = args.messages.completions {
        return Ok(Action::Print(help::completions(shell)));
    } else if args.messages.man {
        return Ok(Action::Print(help::manual_page()));
    }
    let slips = words.check(&args)?;
    let mut config = resolve::resolve(&args)?;
    config.diagnostics.extend(slips);
    Ok(Action::Run(Box::new(config)))
}

/// Clap also stops with an error when it meets `--help` or `--version`.
fn help_or_error(error: clap::Error, words: &Words<'_>, word_count: usize) -> Result<String, Error> {
    if let Some(explained) = words.explain(&error) {
        return Err(explained);
    }
    match error.kind() {
        ErrorKind::DisplayHelp if words.has_any(&["--help"]) => Ok(help::long()),
        ErrorKind::DisplayHelp => Ok(help::short()),
        ErrorKind::DisplayVersion if word_count > 2 => {
            Err(Error::usage("--version prints the version of qr; to set the version of the symbol, use -v"))
        }
        ErrorKind::DisplayVersion => Ok(error.to_string()),
        _ => Err(mistakes::with_missing_tip(error)),
    }
}
