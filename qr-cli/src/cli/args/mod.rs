//! The options of the command, in one file for each heading of `--help`. The doc comments are the help text.
//!
//! Each file declares its options, parses their values, checks the rules among them, and turns them into its part of
//! the `Config`. What involves several topics is in `cli/resolve.rs`.
//!
//! An `alias` is left out of the help. Most aliases are the option names of `qrencode`, the command of libqrencode, so
//! that its command lines also work with `qr`.

pub mod array;
pub mod art;
pub mod batch;
pub mod image;
pub mod input;
pub mod label;
pub mod messages;
pub mod output;
pub mod payload;
pub mod symbol;
pub mod terminal;

use std::ffi::OsString;
use std::mem::ManuallyDrop;

use clap::error::ErrorKind;
use clap::{Arg, CommandFactory, FromArgMatches, Parser};

/// The options that qrencode also has. As there, each may be repeated, and the last value counts. Scripts rely on that
/// to override their defaults.
const QRENCODE_OPTIONS: [&str; 17] = [
    "binary",
    "casesensitive",
    "dark",
    "dpi",
    "explain",
    "format",
    "ignorecase",
    "kanji",
    "level",
    "light",
    "margin",
    "micro",
    "output",
    "read",
    "scale",
    "split",
    "symbol_version",
];

/// Makes QR codes: in the terminal, as image files, as firmware arrays, and from pictures.
#[derive(Parser)]
#[command(name = "qr", version, disable_help_flag = true, disable_version_flag = true)]
pub struct Args {
    #[command(flatten, next_help_heading = "Input")]
    pub input: input::InputArgs,
    #[command(flatten, next_help_heading = "Output")]
    pub output: output::OutputArgs,
    #[command(flatten, next_help_heading = "Payloads")]
    pub payload: payload::PayloadArgs,
    #[command(flatten, next_help_heading = "Batches")]
    pub batch: batch::BatchArgs,
    #[command(flatten, next_help_heading = "Symbol")]
    pub symbol: symbol::SymbolArgs,
    #[command(flatten, next_help_heading = "Images")]
    pub image: image::ImageArgs,
    #[command(flatten, next_help_heading = "Captions and labels")]
    pub label: label::LabelArgs,
    #[command(flatten, next_help_heading = "Art")]
    pub art: art::ArtArgs,
    #[command(flatten, next_help_heading = "Terminals")]
    pub terminal: terminal::TerminalArgs,
    #[command(flatten, next_help_heading = "Arrays in Rust and C")]
    pub array: array::ArrayArgs,
    #[command(flatten, next_help_heading = "Messages and help")]
    pub messages: messages::MessageArgs,
}

impl Args {
    /// Parses a command line. Defining the options takes much longer than making a code, so the definitions are not
    /// freed, and are changed to allow repeats only if the call needs that.
    pub fn read(arguments: &[OsString]) -> Result<Self, clap::Error> {
        let matches = match ManuallyDrop::new(Self::command()).try_get_matches_from_mut(arguments) {
            Err(error) if error.kind() == ErrorKind::ArgumentConflict => {
                Self::command().mut_args(allow_repeats).try_get_matches_from(arguments)
            }
            result => result,
        };
        Self::from_arg_matches(&matches?)
    }
}

fn allow_repeats(arg: Arg) -> Arg {
    match QRENCODE_OPTIONS.into_iter().find(|id| arg.get_id() == id) {
        Some(id) => arg.overrides_with(id),
        None => arg,
    }
}
