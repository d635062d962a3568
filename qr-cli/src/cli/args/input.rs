//! Where the text comes from, and how it is cleaned up.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Name};
use crate::input::{Source, TextInput, is_stdin};
use crate::payload::Cleanup;

#[derive(clap::Args)]
#[group(skip)]
pub struct InputArgs {
    /// The text to encode; without it, standard input is read
    ///
    /// A text that starts with a hyphen goes last, after --.
    // On every run, clap looks through the options for one with a second paragraph. This one ends that search early.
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
    /// As in qrencode, converts the text to upper case, unless there is a --binary or a later -c.
    #[arg(short, long, hide = true, conflicts_with = "wifi", overrides_with = "casesensitive")]
    ignorecase: bool,
}

impl InputArgs {
    pub fn cleanup(&self) -> Cleanup {
        Cleanup { trim: self.trim, uppercase: self.ignorecase && !self.binary }
    }

    /// The note about a TEXT that names a file. In a batch, TEXT is a template.
    pub fn file_name_note(&self) -> Option<Diagnostic> {
        // Windows would look for a path that starts with two slashes on the network.
        let is_local = |text: &&OsString| !matches!(text.as_encoded_bytes(), [b'/' | b'\\', b'/' | b'\\', ..]);
        let is_readable = |path: &&Path| is_stdin(path) || path.metadata().is_ok_and(|found| !found.is_dir());
        let path = self.text.as_ref().filter(is_local).map(Path::new).filter(is_readable)?;
        let message =
            format!("the code holds the name {path:?}, and not that file; to read the file, put -r before it");
        Some(Diagnostic::new(Name::TextIsFile, message))
    }

    pub fn text_input(&self, has_charset: bool) -> TextInput {
        let source = match &self.text {
            Some(text) => Source::Argument(text.clone()),
            None => Source::File(self.read.clone().unwrap_or("-".into())),
        };
        TextInput { source, is_binary: self.binary, allows_binary: !(self.trim || self.ignorecase || has_charset) }
    }
}
