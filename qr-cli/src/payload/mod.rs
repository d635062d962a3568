//! A payload is a kind of content, such as plain text, a Wi-Fi network or a contact. It builds the content of a code
//! from named values, which are called its fields.
//!
//! The fields come from the command line, or in a batch from templates and a row of the table. A payload treats both
//! alike. To add a payload, implement [`Payload`] in a file here, and add its option to `cli/args/payload.rs`. If
//! it takes `key=value` pairs, as `totp.rs` does, list it in `PAIR_OPTIONS` there.

pub mod contact;
pub mod epc;
pub mod gs1;
pub mod matter;
pub mod text;
pub mod totp;
pub mod wifi;

use std::fmt::Display;

use const_qr::__private::{self, Conflict, Requirement};
use const_qr::{Data, Encoder, Level, Qr};

use crate::diagnostic::{Diagnostic, Error, Name};

pub trait Payload: Sync {
    /// What the library's builder of this payload needs of its symbol. Plain text has no builder, and needs nothing.
    fn requirement(&self) -> Option<Requirement>;

    /// Builds the content of one code. No error or warning may quote a secret field.
    fn build(&self, fields: &Fields) -> Result<Content, Error>;

    /// Builds the content from the bytes that `--binary` has read.
    fn build_bytes(&self, bytes: Vec<u8>) -> Content {
        let warning = bytes.is_empty().then(empty_input_warning);
        Content::bytes(bytes).warn(warning)
    }

    /// The level to use unless `--level` is given. A logo does not raise it.
    fn default_level(&self) -> Option<Level> {
        None
    }

    /// The default limit on the version (the symbol's size), which matters because a logo or a picture can enlarge the
    /// symbol. It does not apply if the options choose a level or a version.
    fn default_max_version(&self) -> Option<u8> {
        None
    }

    /// Whether its content has a [`Content::manual_code`], which a caption may show.
    fn has_manual_code(&self) -> bool {
        false
    }

    /// A warning about the version and level of the finished symbol. A batch shows each distinct warning only once.
    fn symbol_warning(&self, _data: Data<'_>, _code: &Qr) -> Option<Diagnostic> {
        None
    }

    /// A warning about a cell that a template inserts after the text `before`. The caller makes the column the
    /// subject of its message.
    fn cell_warning(&self, _before: &str, _cell: &str) -> Option<Diagnostic> {
        None
    }
}

impl dyn Payload + '_ {
    /// Adds the options that the payload needs to `encoder`, or names the option that would make its code wrong.
    pub fn encoder_for(&self, data: Data<'_>, encoder: Encoder) -> Result<Encoder, Error> {
        let text = if let Data::Text(text) = data { text } else { "" };
        let applied = self.requirement().map_or(Ok(encoder), |requirement| requirement.apply(text, encoder));
        applied.map_err(|conflict| {
            Error::usage(match conflict {
                Conflict::Fnc1 => "readers do not recognise this payload after an FNC1 header; leave out --fnc1-second",
                Conflict::Fnc1Second => "GS1 data has FNC1 in first position; leave out --fnc1-second",
                Conflict::Charset => {
                    "a transfer declares that its text is UTF-8, so --charset must be utf8 or utf8-bare"
                }
            })
        })
    }
}

fn requirement_of<Builder: __private::Payload>() -> Requirement {
    Builder::REQUIREMENT
}

fn empty_input_warning() -> Diagnostic {
    Diagnostic::new(
        Name::EmptyInput,
        "the input is empty, so the code holds nothing; give the text as an argument, with -r or through a pipe",
    )
}

/// The name of a field, and how a batch treats it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key {
    pub name: &'static str,
    /// A batch leaves an optional field out of a row in which all the cells of its template are empty.
    pub is_optional: bool,
    /// A batch notes a row that leaves this optional field out, if other rows fill it.
    pub is_expected: bool,
    /// If a batch has a secret field, its messages quote no row that could hold the secret.
    pub is_secret: bool,
    /// Whether the key may be given several times.
    is_repeatable: bool,
    /// Another name that is accepted, and not listed in messages.
    alias: Option<&'static str>,
}

impl Key {
    pub const fn required(name: &'static str) -> Self {
        Self { name, is_optional: false, is_expected: false, is_secret: false, is_repeatable: false, alias: None }
    }

    pub const fn optional(name: &'static str) -> Self {
        Self { is_optional: true, ..Self::required(name) }
    }

    /// A required key whose value no message may show.
    pub const fn secret(name: &'static str) -> Self {
        Self { is_secret: true, ..Self::required(name) }
    }

    pub const fn expected(self) -> Self {
        Self { is_expected: true, ..self }
    }

    pub const fn repeatable(self) -> Self {
        Self { is_repeatable: true, ..self }
    }

    pub const fn alias(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }

    pub fn is_named(self, name: &str) -> bool {
        is_same_word(self.name, name) || self.alias.is_some_and(|alias| is_same_word(alias, name))
    }
}

/// The one field of the payloads that take TEXT, `--read` or standard input.
pub const TEXT: Key = Key::required("text");

/// What `--trim` and qrencode's `--ignorecase` do to the field [`TEXT`].
pub struct Cleanup {
    pub trim: bool,
    pub uppercase: bool,
}

impl Cleanup {
    fn apply(&self, fields: &Fields) -> String {
        let text = fields.get(TEXT).unwrap_or_default();
        let text = if self.trim { text.trim() } else { text };
        if self.uppercase { text.to_ascii_uppercase() } else { text.into() }
    }
}

/// The values of a payload's fields, in the order given.
pub struct Fields(pub Vec<(Key, String)>);

impl Fields {
    pub fn text(text: &str) -> Self {
        Self(vec![(TEXT, text.into())])
    }

    /// Parses the `key=value` arguments of `option`. Values are trimmed, and an empty optional one is left out.
    pub fn from_pairs(option: &str, pairs: &[String], keys: &[Key]) -> Result<Self, Error> {
        let error = |cause: String| Error::usage(format!("{option} {cause}\n  {}", list_keys(keys)));
        let mut fields = Self(Vec::new());
        // An argument that is not understood may be part of a secret, so messages give its position and not its text.
        for (pair, position) in pairs.iter().zip(1..) {
            let Some((name, value)) = pair.split_once('=') else {
                return Err(error(format!(
                    "takes key=value pairs, and its argument {position} has no =; put quotes around a value with spaces"
                )));
            };
            let Some(&key) = keys.iter().find(|key| key.is_named(name)) else {
                // Quote the name only if the argument looks like a real pair. A Base32 secret that ends in `=` padding
                // also splits into a name and a value, but that value is empty or has only `=` signs.
                let is_word = name.len() <= 30 && name.chars().all(|c| c.is_alphabetic() || "-_ ".contains(c));
                return Err(error(if is_word && value.contains(|c| c != '=') {
                    format!("has no key {name:?}")
                } else {
                    format!("has an unknown key in its argument {position}")
                }));
            };
            if !key.is_repeatable && fields.get(key).is_some() {
                return Err(Error::usage(format!("{option} has the key `{}` twice; keep one", key.name)));
            } else if !key.is_optional || !value.trim().is_empty() {
                fields.0.push((key, value.trim().into()));
            }
        }
        match keys.iter().find(|&&key| !key.is_optional && fields.get(key).is_none()) {
            Some(missing) => Err(error(format!("needs the key `{0}`, as in {0}=VALUE", missing.name))),
            None if fields.0.is_empty() => Err(error("needs key=value pairs".into())),
            None => Ok(fields),
        }
    }

    pub fn get(&self, key: Key) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value.as_str())
    }

    /// Parses a decimal number, or a hexadecimal one after `0x`. The error does not quote the value.
    pub fn number<T: TryFrom<u64> + PartialOrd + Display>(&self, key: Key, max: T) -> Result<Option<T>, Error> {
        let Some(text) = self.get(key) else { return Ok(None) };
        let number = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            Some(hex) => u64::from_str_radix(hex, 16),
            None => text.parse(),
        };
        let number = number.ok().and_then(|number| T::try_from(number).ok()).filter(|number| *number <= max);
        number.map(Some).ok_or_else(|| {
            Error::usage(format!("`{}` must be a whole number up to {max}, in decimal or in hex after 0x", key.name))
        })
    }

    pub fn has_secret(&self) -> bool {
        self.0.iter().any(|(key, _)| key.is_secret)
    }
}

fn list_keys(keys: &[Key]) -> String {
    let label = |key: &Key| format!("{}{}", key.name, if key.is_optional { "" } else { " (required)" });
    format!("keys: {}", keys.iter().map(label).collect::<Vec<_>>().join(", "))
}

/// Looks up the value of `key` among `choices`. The error does not quote the value.
fn choose<T: Copy>(key: Key, value: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    choices.iter().find(|(name, _)| is_same_word(name, value)).map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        Error::usage(format!("`{}` must be one of: {}", key.name, names.join(", ")))
    })
}

/// Compares names without regard to letter case, hyphens, underscores and spaces: `SHA-256` is `sha256`.
fn is_same_word(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|word| word.chars().filter(|c| !"-_ ".contains(*c)).map(|c| c.to_ascii_lowercase()));
    a.eq(b)
}

/// Whether the text is one or more ASCII digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The data of one code.
pub struct Content {
    body: Body,
    /// What a person types in place of scanning the code, as a label shows it.
    pub manual_code: Option<String>,
    /// Reasons why the code may be useless. A batch adds the line number to each.
    pub warnings: Vec<Diagnostic>,
    /// A line to print to standard error after a single code is written. A batch and `--quiet` leave it out.
    pub remark: Option<String>,
}

enum Body {
    Text(String),
    Bytes(Vec<u8>),
}

impl Content {
    pub fn text(text: impl Into<String>) -> Self {
        Self { body: Body::Text(text.into()), warnings: Vec::new(), remark: None, manual_code: None }
    }

    pub fn bytes(bytes: Vec<u8>) -> Self {
        Self { body: Body::Bytes(bytes), warnings: Vec::new(), remark: None, manual_code: None }
    }

    /// Adds a warning, if there is one.
    pub fn warn(mut self, warning: Option<Diagnostic>) -> Self {
        self.warnings.extend(warning);
        self
    }

    pub fn data(&self) -> Data<'_> {
        match &self.body {
            Body::Text(text) => Data::Text(text),
            Body::Bytes(bytes) => Data::Bytes(bytes),
        }
    }
}
