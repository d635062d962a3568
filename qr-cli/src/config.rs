//! The settings of one run. `cli` builds them from the arguments, which the rest of the program never sees.

use std::path::PathBuf;

use const_qr::Encoder;
use encoding_rs::Encoding;

use crate::destination::Destination;
use crate::diagnostic::{Diagnostic, Error, Policy};
use crate::format::Format;
use crate::generate::Generator;
use crate::input::{self, TextInput};
use crate::payload::{Fields, Payload, wifi};
use crate::render::{Renderer, Texts, art, label};

pub struct Config {
    pub input: Input,
    /// The file from which [`read_password`](Self::read_password) completes the input.
    pub password_file: Option<PathBuf>,
    pub payload: Box<dyn Payload>,
    pub encoder: Encoder,
    pub format: Format,
    pub renderer: Renderer,
    /// A batch replaces those of the texts that are templates.
    pub texts: Texts,
    pub art: Option<art::Options>,
    pub labels: Option<label::Options>,
    pub destination: Destination,
    pub explain: bool,
    pub policy: Policy,
    /// The warnings and notes about the arguments themselves.
    pub diagnostics: Vec<Diagnostic>,
}

impl Config {
    /// Adds the password of `--password-file` to the fields.
    pub fn read_password(&mut self) -> Result<(), Error> {
        let Some(password) = self.password_file.as_deref().map(input::read_password).transpose()? else {
            return Ok(());
        };
        match &mut self.input {
            Input::Fields(fields) => fields.0.push((wifi::PASSWORD, password)),
            // The fields of a batch are templates, and this password is not one.
            Input::Batch(Batch { fields: Some(fields), .. }) => {
                fields.0.push((wifi::PASSWORD, password.replace('{', "{{").replace('}', "}}")));
            }
            Input::Batch(_) | Input::Text(_) => unreachable!("--password-file needs --wifi, which has fields"),
        }
        Ok(())
    }

    pub fn generator<'a>(&'a self, art: Option<art::Prepared<'a>>) -> Generator<'a> {
        let Self { payload, encoder, renderer, destination, .. } = self;
        Generator {
            payload: payload.as_ref(),
            encoder: *encoder,
            is_split: destination.is_split,
            renderer,
            art,
            labels: None,
        }
    }
}

/// Where the payload's values come from.
pub enum Input {
    /// One text, from an argument, a file or standard input.
    Text(TextInput),
    /// Named values from the command line, such as the name and password of a Wi-Fi network.
    Fields(Fields),
    Batch(Batch),
}

pub struct Batch {
    /// The list or table. The path `-` is standard input.
    pub file: PathBuf,
    /// The template of each field, if the file is a table. `None` if it is a list, in which each line is the text of
    /// one code.
    pub fields: Option<Fields>,
    /// The template of the output paths.
    pub path: String,
    /// The template of the arrays' names, if `--name` was given.
    pub array_name: Option<String>,
    /// The template of each caption.
    pub captions: Vec<String>,
    /// The template of the images' titles.
    pub title: Option<String>,
    pub trim: bool,
    pub encoding: Option<&'static Encoding>,
    /// Whether a file that is not UTF-8 is read as Windows-1252 with a warning, instead of being refused.
    pub assumes_windows_1252: bool,
}
