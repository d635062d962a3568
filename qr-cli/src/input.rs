//! Reads files and standard input, and decodes them as text.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read, stdin};
use std::path::{Path, PathBuf};

use const_qr::Parts;
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use const_qr::image::label::{self, Font};

use crate::console::print_to_stderr;
use crate::diagnostic::Error;
use crate::file_id::FileId;
use crate::payload::{Content, Fields, Payload};

/// Longer input cannot fit, even with `--split`. One symbol holds at most 7,089 digits, which is under 16,000 bytes of
/// input even in UTF-16.
const MAX_BYTES: usize = Parts::MAX_COUNT * 16_000;

/// The text of a single code.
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

impl TextInput {
    /// Reads the text, and builds its content.
    pub fn read(&self, payload: &dyn Payload) -> Result<Content, Error> {
        let bytes = match &self.source {
            Source::Argument(argument) => match argument.to_str() {
                Some(text) if !self.is_binary => return payload.build(&Fields::text(text)),
                _ => argument.as_encoded_bytes().to_vec(),
            },
            Source::File(path) => Stream::open(path)?.read(MAX_BYTES + 1)?,
        };
        if bytes.len() > MAX_BYTES {
            return Err(Error::new(format!(
                "data too long: it has over {MAX_BYTES} bytes, which even {} symbols cannot hold; shorten it",
                Parts::MAX_COUNT
            )));
        }
        if self.is_binary {
            return Ok(payload.build_bytes(bytes));
        }
        let advice = if self.allows_binary { ", or store its bytes exactly with --binary" } else { "" };
        let mut text = String::new();
        TextDecoder::new(&bytes, None)
            .and_then(|mut decoder| decoder.decode(&bytes, true, &mut text))
            .map_err(|cause| Error::new(format!("{cause}{advice}")))?;
        payload.build(&Fields::text(&text))
    }
}

/// Reads a password. Editors and `echo` end it with a line end, which is dropped. No error quotes any of it.
pub fn read_password(path: &Path) -> Result<String, Error> {
    /// Far more than the longest password, even in UTF-16.
    const MAX_FILE_BYTES: usize = 4096;
    let (mut stream, mut text) = (Stream::open(path)?, String::new());
    let bytes = stream.read(MAX_FILE_BYTES + 1)?;
    let is_text = TextDecoder::new(&bytes, None).and_then(|mut it| it.decode(&bytes, true, &mut text)).is_ok();
    let password = text.strip_suffix("\r\n").or(text.strip_suffix(['\n', '\r'])).unwrap_or(&text);
    let cause = match password {
        _ if bytes.len() > MAX_FILE_BYTES => "is too long for a password; give a file that has only the password",
        _ if !is_text => "is not text in UTF-8; save the password in that encoding",
        "" => "has no password; for an open network, use --security open in place of --password-file",
        _ => return Ok(password.into()),
    };
    Err(Error::new(format!("{} {cause}", stream.name)))
}

/// Identifies the file that [`Stream::open`] would read.
pub fn file_id(path: &Path) -> Option<FileId> {
    if is_stdin(path) { FileId::of_stdin() } else { FileId::of(path) }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// A reader for a file or standard input. Its error messages include the name of the input.
pub struct Stream {
    reader: Box<dyn Read>,
    name: String,
}

impl Stream {
    pub fn open(path: &Path) -> Result<Self, Error> {
        if !is_stdin(path) {
            let name = format!("{path:?}");
            return Ok(Self { reader: Box::new(File::open(path).map_err(|cause| read_error(&name, cause))?), name });
        }
        if stdin().is_terminal() {
            print_to_stderr("Type the text, and end it with Ctrl-D (Ctrl-Z on Windows). For help, run: qr --help");
        }
        Ok(Self { reader: Box::new(stdin()), name: "standard input".into() })
    }

    /// Reads the next `len` bytes, or fewer at the end of the stream.
    pub fn read(&mut self, len: usize) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        (&mut self.reader).take(len as u64).read_to_end(&mut bytes).map_err(|cause| read_error(&self.name, cause))?;
        Ok(bytes)
    }
}

fn read_error(name: &str, cause: io::Error) -> Error {
    Error::new(format!("cannot read {name}: {cause}"))
}

const HAS_ZERO_BYTES: &str =
    "the input contains NUL bytes, so it is likely a binary file, or UTF-16 with no byte-order mark; save it as UTF-8";

/// Decodes UTF-8, UTF-16 with a byte-order mark, or a declared encoding. If decoding fails, the error says what the
/// input probably is, such as a binary file.
pub struct TextDecoder {
    decoder: Decoder,
    bytes_read: usize,
}

impl TextDecoder {
    /// Detects the encoding from the first chunk of the input. A byte-order mark overrides `declared`.
    pub fn new(first_chunk: &[u8], declared: Option<&'static Encoding>) -> Result<Self, String> {
        let encoding = Encoding::for_bom(first_chunk).map(|(encoding, _)| encoding).or(declared).unwrap_or(UTF_8);
        match first_chunk {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("the input is UTF-32; save it as UTF-8".into()),
            // These are the signatures of .xlsx or .ods files, and of .xls files.
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] if first_chunk.contains(&0) => {
                Err("the input is a binary file, such as a workbook; save it as text or CSV, in UTF-8".into())
            }
            // WordPad ends its files with a NUL byte.
            _ if first_chunk.starts_with(br"{\rtf") && first_chunk.contains(&0) => {
                Err("the input is an RTF document; save it as plain text, in UTF-8".into())
            }
            _ if encoding == UTF_8 && first_chunk.contains(&0) => Err(HAS_ZERO_BYTES.into()),
            _ => Ok(Self { decoder: encoding.new_decoder_with_bom_removal(), bytes_read: 0 }),
        }
    }

    /// Appends the next chunk to `text`. On an error, it appends the part before the bad byte.
    pub fn decode(&mut self, chunk: &[u8], is_last: bool, text: &mut String) -> Result<(), String> {
        text.reserve(self.decoder.max_utf8_buffer_length_without_replacement(chunk.len()).unwrap_or_default());
        let (result, read) = self.decoder.decode_to_string_without_replacement(chunk, text, is_last);
        let chunk_start = self.bytes_read;
        self.bytes_read += read;
        if let Some(zero) = text.find('\0') {
            text.truncate(zero);
            return Err(HAS_ZERO_BYTES.into());
        }
        let DecoderResult::Malformed(bad_len, read_after) = result else { return Ok(()) };
        if self.decoder.encoding() != UTF_8 {
            let name = self.decoder.encoding().name().trim_end_matches("LE").trim_end_matches("BE");
            return Err(format!("the input starts as {name}, but is broken or cut short; save it as UTF-8"));
        }
        let at = self.bytes_read - usize::from(bad_len + read_after);
        let byte = at.checked_sub(chunk_start).map(|index| format!("0x{:02X} ", chunk[index])).unwrap_or_default();
        Err(format!(
            "the input is not UTF-8 ({byte}at byte {at}), and likely in an older encoding such as Windows-1252 or \
             Shift JIS; save it as UTF-8"
        ))
    }
}

/// Reads the font of `--font`, or else gives the built-in one.
pub fn read_font(path: Option<&Path>) -> Result<Font, Error> {
    let Some(path) = path else { return Ok(Font::default()) };
    Font::open(path).map_err(|error| match error {
        label::Error::Font(_) => Error::new(format!("cannot use {path:?}: {error}")),
        _ => error.into(),
    })
}
