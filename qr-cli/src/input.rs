//! Reads files and standard input, decodes them as text, and protects them from being overwritten.

use std::fs::File;
use std::io::{self, IsTerminal, Read, stdin};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use crate::config::{Config, Input, Source, TextInput};
use crate::error::{Error, print_to_stderr};
use crate::generate::MAX_SYMBOLS;
use crate::payload::{Content, Fields};

/// Longer input cannot fit, even with `--split`. One symbol holds at most 7,089 digits, which is under 16,000 bytes of
/// input even in UTF-16.
const MAX_BYTES: usize = MAX_SYMBOLS * 16_000;

/// Reads the text of a single code, and builds its content.
pub fn read(input: &TextInput, config: &Config) -> Result<Content, Error> {
    let bytes = match &input.source {
        Source::Argument(argument) => match argument.to_str() {
            Some(text) if !input.is_binary => return config.payload.build(&Fields::text(text)),
            _ => argument.as_encoded_bytes().to_vec(),
        },
        Source::File(path) => Stream::open(path)?.read(MAX_BYTES + 1)?,
    };
    if bytes.len() > MAX_BYTES {
        return Err(Error::new(format!(
            "data too long: it has over {MAX_BYTES} bytes, which even {MAX_SYMBOLS} symbols cannot hold; shorten it"
        )));
    }
    if input.is_binary {
        return Ok(config.payload.build_bytes(bytes));
    }
    let advice = if input.allows_binary { ", or store its bytes exactly with --binary" } else { "" };
    let mut text = String::new();
    TextDecoder::new(&bytes, None)
        .and_then(|mut decoder| decoder.decode(&bytes, true, &mut text))
        .map_err(|cause| Error::new(format!("{cause}{advice}")))?;
    config.payload.build(&Fields::text(&text))
}

fn is_stdin(path: &Path) -> bool {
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

/// The files that the run reads, each with a description for messages.
pub struct InputFiles(Vec<(FileId, &'static str)>);

impl InputFiles {
    pub fn of(config: &Config) -> Self {
        let id = |path: &Path| if is_stdin(path) { FileId::of_stdin() } else { FileId::of(path) };
        let data = match &config.input {
            Input::Text(TextInput { source: Source::File(path), .. }) => id(path).zip(Some("the input file itself")),
            Input::Batch(batch) => id(&batch.file).zip(Some("the list itself")),
            _ => None,
        };
        let picture = config.art.as_ref().and_then(|art| FileId::of(&art.path)).zip(Some("the picture itself"));
        Self(data.into_iter().chain(picture).collect())
    }

    /// If `path` refers to one of the input files, returns that file's description.
    pub fn find(&self, path: &Path) -> Option<&'static str> {
        let id = FileId::of(path)?;
        self.0.iter().find(|(input, _)| *input == id).map(|(_, description)| *description)
    }

    pub fn refuse_to_overwrite(&self, path: &Path) -> Result<(), Error> {
        self.find(path).map_or(Ok(()), |input| {
            Err(Error::usage(format!("{path:?} is {input}, which would be lost; choose another name with -o")))
        })
    }
}

/// Identifies a regular file, whichever path or link leads to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId {
    device: u64,
    index: u64,
}

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        path.metadata().ok().filter(|metadata| metadata.is_file()).map(Self::from_metadata)
    }

    fn of_stdin() -> Option<Self> {
        Self::stream_metadata(stdin()).filter(|metadata| metadata.is_file()).map(Self::from_metadata)
    }

    /// Whether `path` leads to the file, pipe or terminal that `stream` has open.
    pub fn is_open_as(path: &Path, stream: impl std::os::fd::AsFd) -> bool {
        let named = path.metadata().ok().map(Self::from_metadata);
        named.is_some() && named == Self::stream_metadata(stream).map(Self::from_metadata)
    }

    fn stream_metadata(stream: impl std::os::fd::AsFd) -> Option<std::fs::Metadata> {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()
    }

    fn from_metadata(metadata: std::fs::Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self { device: metadata.dev(), index: metadata.ino() }
    }
}

#[cfg(windows)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_handle(path.is_file().then(|| File::open(path).ok())??)
    }

    fn of_stdin() -> Option<Self> {
        Self::from_handle(winapi_util::HandleRef::stdin())
    }

    /// Always false, because Windows has no paths like `/dev/stdout`.
    pub fn is_open_as<Stream>(_: &Path, _: Stream) -> bool {
        false
    }

    fn from_handle(handle: impl winapi_util::AsHandleRef) -> Option<Self> {
        let is_file = winapi_util::file::typ(&handle).ok()?.is_disk();
        let information = winapi_util::file::information(&handle).ok()?;
        let (device, index) = (information.volume_serial_number(), information.file_index());
        // Some network drives give every file the index 0.
        (is_file && index != 0).then_some(Self { device, index })
    }
}
