//! Payloads: each builds the content of a code from named values, its fields.
//!
//! The fields come from the command line, or in a batch from templates and a row of the table. A payload does not
//! know which. To add one, implement [`Payload`] in a file here, add its option to `cli/args.rs`, and select it in
//! `payload_and_fields` in `cli/resolve.rs`.

pub mod gs1;
pub mod text;
pub mod wifi;

use const_qr::{Data, Encoder, Level, Qr};

use crate::error::Error;

pub trait Payload: Sync {
    /// Builds the content of one code. No error or warning may quote a secret field.
    fn build(&self, fields: &Fields) -> Result<Content, Error>;

    /// Builds the content from the bytes that `--binary` has read.
    fn build_bytes(&self, bytes: Vec<u8>) -> Content {
        let warning = bytes.is_empty().then_some(text::EMPTY_INPUT);
        Content::bytes(bytes).warn(warning)
    }

    /// The level to use unless `--level` is given. A logo does not raise it.
    fn default_level(&self) -> Option<Level> {
        None
    }

    /// Sets the encoder options that the payload needs.
    fn configure(&self, encoder: Encoder) -> Encoder {
        encoder
    }

    /// Warnings about the version and level of the finished symbol. A batch shows each sentence once.
    fn symbol_warnings(&self, _code: &Qr) -> Vec<String> {
        Vec::new()
    }

    /// A warning about a cell that a template inserts after the text `before`. The column's name is put in front.
    fn cell_warning(&self, _before: &str, _cell: &str) -> Option<&'static str> {
        None
    }
}

/// The name of a field, and how a batch treats it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key {
    pub name: &'static str,
    /// A batch leaves an optional field out of a row in which all the cells of its template are empty.
    pub is_optional: bool,
    /// If a batch has a secret field, its messages quote no row that could hold the secret.
    pub is_secret: bool,
}

/// The one field of the payloads that take TEXT, `--read` or standard input.
pub const TEXT: Key = Key { name: "text", is_optional: false, is_secret: false };

/// The values of a payload's fields, in the order given.
pub struct Fields(pub Vec<(Key, String)>);

impl Fields {
    pub fn text(text: &str) -> Self {
        Self(vec![(TEXT, text.into())])
    }

    pub fn get(&self, key: Key) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value.as_str())
    }
}

/// The data of one code.
pub struct Content {
    body: Body,
    /// Reasons why the code may be useless. A batch adds the line number to each.
    pub warnings: Vec<String>,
    /// A line for standard error after a single code is written. A batch and `--quiet` leave it out.
    pub note: Option<String>,
}

enum Body {
    Text(String),
    Bytes(Vec<u8>),
}

impl Content {
    pub fn text(text: impl Into<String>) -> Self {
        Self { body: Body::Text(text.into()), warnings: Vec::new(), note: None }
    }

    pub fn bytes(bytes: Vec<u8>) -> Self {
        Self { body: Body::Bytes(bytes), warnings: Vec::new(), note: None }
    }

    /// Adds a warning, if there is one.
    pub fn warn(mut self, warning: Option<impl ToString>) -> Self {
        self.warnings.extend(warning.map(|warning| warning.to_string()));
        self
    }

    pub fn data(&self) -> Data<'_> {
        match &self.body {
            Body::Text(text) => Data::Text(text),
            Body::Bytes(bytes) => Data::Bytes(bytes),
        }
    }
}
