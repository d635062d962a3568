//! Where the text comes from, and how it is cleaned up.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::input::{Source, TextInput};
use crate::payload::Cleanup;

#[derive(clap::Args)]
pub struct InputArgs {
    /// The text to encode; without it, standard input is read
    #[arg(group = "data")]
    pub text: Option<OsString>,
    /// Read the text from FILE
    #[arg(short, long, alias = "read-from", value_name = "FILE", group = "data")]
    pub read: Option<PathBuf>,
    /// Store the input's bytes exactly, even if they are not text
    #[arg(short = '8', long, alias = "8bit", conflicts_with_all = ["trim", "charset", "wifi"])]
    pub binary: bool,
    /// Remove white space and line ends from both ends of the text, or of each cell
    #[arg(long)]
    pub trim: bool,
    /// As in qrencode, converts the text to upper case.
    #[arg(short, long, hide = true, conflicts_with_all = ["wifi", "binary"])]
    ignorecase: bool,
}

impl InputArgs {
    pub fn cleanup(&self) -> Cleanup {
        Cleanup { trim: self.trim, uppercase: self.ignorecase }
    }

    pub fn text_input(&self, has_charset: bool) -> TextInput {
        let source = match &self.text {
            Some(text) => Source::Argument(text.clone()),
            None => Source::File(self.read.clone().unwrap_or("-".into())),
        };
        TextInput { source, is_binary: self.binary, allows_binary: !(self.trim || self.ignorecase || has_charset) }
    }
}
