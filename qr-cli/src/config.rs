//! The settings of one run. [`crate::cli`] builds them from the arguments and validates them.

use std::ffi::OsString;
use std::path::PathBuf;

use const_qr::Encoder;
use const_qr::image::art::{Fit, Method, Steering};
use const_qr::image::{self, Canvas};
use const_qr::render::{Packing, Style};
use encoding_rs::Encoding;

use crate::output::format::Format;
use crate::payload::{Fields, Payload};

pub struct Config {
    pub input: Input,
    pub payload: Box<dyn Payload>,
    pub encoder: Encoder,
    pub art: Option<ArtOptions>,
    pub output: Output,
    pub explain: bool,
    pub quiet: bool,
    pub strict: bool,
}

/// Where the payload's values come from.
pub enum Input {
    /// One text, from an argument, a file or standard input.
    Text(TextInput),
    /// Named values from the command line, such as the name and password of a Wi-Fi network.
    Fields(Fields),
    Batch(Batch),
}

pub struct TextInput {
    pub source: Source,
    /// Whether to store the bytes exactly, without decoding them as text.
    pub is_binary: bool,
    /// Whether the other options allow `--binary`, so that an error may suggest it.
    pub allows_binary: bool,
}

pub enum Source {
    Argument(OsString),
    /// The path `-` is standard input.
    File(PathBuf),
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
    pub trim: bool,
    pub encoding: Option<&'static Encoding>,
    /// Whether a file that is not UTF-8 is read as Windows-1252 with a warning, instead of being refused.
    pub assumes_windows_1252: bool,
}

/// Where the result goes, and how it is drawn.
pub struct Output {
    /// `None` is standard output.
    pub path: Option<PathBuf>,
    pub format: Format,
    pub is_terminal: bool,
    /// Whether the data is split over several symbols, each in a numbered file.
    pub is_split: bool,
    pub canvas: Canvas,
    /// Whether `--scale` was given, which rules out `--width`.
    pub has_scale: bool,
    pub text: TextOptions,
    pub array: ArrayOptions,
}

/// The options of the formats that are drawn in characters.
pub struct TextOptions {
    pub style: Style,
    pub margin: Option<u8>,
    pub invert: bool,
}

/// The options of Rust and C output.
pub struct ArrayOptions {
    pub name: String,
    pub scale: Option<u16>,
    pub margin: Option<u8>,
    pub packing: Packing,
    pub screen: Option<[u32; 2]>,
    pub invert: bool,
}

/// The options of `--logo` or `--picture`. An option that is `None` keeps the library's default.
pub struct ArtOptions {
    pub path: PathBuf,
    pub method: Method,
    /// The format that the art is drawn in. For text and source code, it is an intermediate bitmap.
    pub format: image::Format,
    pub canvas: Canvas,
    /// Whether the error correction level is fixed, so that a logo must not raise it.
    pub keep_level: bool,
    pub logo_size: Option<u8>,
    pub logo_padding: Option<f32>,
    pub strength: Option<f32>,
    pub contrast: Option<f32>,
    pub brightness: Option<f32>,
    pub fit: Option<Fit>,
    pub crop: Option<[u32; 3]>,
    pub rotate: Option<u16>,
    pub steer: Option<Steering>,
    pub dither: bool,
    pub cells: Option<u8>,
}

/// Passes an option to a builder only if it was given, so that the defaults stay in the library.
pub trait WithOption: Sized {
    fn with<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }

    fn with_flag(self, is_on: bool, set: impl FnOnce(Self) -> Self) -> Self {
        if is_on { set(self) } else { self }
    }
}

impl<Builder> WithOption for Builder {}
