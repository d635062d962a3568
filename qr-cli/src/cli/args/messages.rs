//! What becomes of warnings and notes, and the options that print help.

use clap::builder::PossibleValue;
use clap::{ArgAction, ValueEnum};
use clap_complete::Shell;

use crate::diagnostic::{Error, Name, Policy};

#[derive(clap::Args)]
#[group(skip)]
pub struct MessageArgs {
    /// Hide warnings, notes and progress
    #[arg(short, long)]
    quiet: bool,
    /// Fail on any warning, and write nothing. A note does not fail
    #[arg(long)]
    strict: bool,
    /// Fail on this warning or note, and write nothing. It takes the same names as --allow
    #[arg(long, value_name = "NAME", value_delimiter = ',', ignore_case = true, hide_possible_values = true)]
    deny: Vec<Name>,
    /// Hide this warning or note, and let it pass --strict. Repeat the option, or put commas between names
    #[arg(long, value_name = "NAME", value_delimiter = ',', ignore_case = true)]
    allow: Vec<Name>,
    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", ignore_case = true, exclusive = true)]
    pub completions: Option<Shell>,
    /// Print the manual page, in roff: qr --man > qr.1
    #[arg(long, exclusive = true)]
    pub man: bool,
    /// Print the common options with -h, or all of them with --help
    #[arg(short, long, action = ArgAction::Help)]
    help: (),
    /// Print the version of qr
    #[arg(short = 'V', long, action = ArgAction::Version)]
    version: (),
}

impl MessageArgs {
    pub fn policy(&self) -> Result<Policy, Error> {
        if let Some(name) = self.allow.iter().find(|name| self.deny.contains(name)) {
            return Err(Error::usage(format!("both --allow and --deny name {name}; keep one of them")));
        }
        Ok(Policy {
            allowed: self.allow.clone(),
            denied: self.deny.clone(),
            is_strict: self.strict,
            is_quiet: self.quiet,
        })
    }
}

impl ValueEnum for Name {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let kind = if self.is_note() { " (note)" } else { "" };
        Some(PossibleValue::new(self.as_str()).help(format!("{}{kind}", self.summary())))
    }
}
