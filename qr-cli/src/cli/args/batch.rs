//! The options that read a list or a table.

use std::path::PathBuf;

use encoding_rs::Encoding;

use crate::cli::encodings::encoding_named;

#[derive(clap::Args)]
#[group(skip)]
pub struct BatchArgs {
    /// Make a code for each line of FILE, or with TEXT or a payload for each row of a table. TEXT, a payload's values,
    /// -o,
    /// --caption, --title and --name may then use {column}, {column:url} and {#}
    #[arg(long, value_name = "FILE", conflicts_with_all = ["read", "binary", "explain"])]
    pub batch: Option<PathBuf>,
    /// The encoding of the --batch file, such as windows-1252 [default: UTF-8, or UTF-16 with a byte-order mark]
    #[arg(long, value_name = "NAME", requires = "batch", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
}
