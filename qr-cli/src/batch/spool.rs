//! Copies the input of a batch, as clean UTF-8, so that it can be read several times.

use std::io::{BufRead, BufReader, Seek, Write};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use tempfile::SpooledTempFile;

use crate::config::Batch;
use crate::diagnostic::{Diagnostic, Error, Name, Report};
use crate::input::{Stream, TextDecoder};

pub const MAX_ROWS: usize = 1_000_000;
/// The limits on lines and bytes stop endless input before it is parsed. More lines than rows are allowed, because a
/// row can span lines and blank lines are skipped.
const MAX_LINES: u64 = 5 * MAX_ROWS as u64;
const MAX_BYTES: usize = 2_000_000_000;
const MAX_LINE_BYTES: usize = 1_000_000;

const CHUNK_BYTES: usize = 1 << 16;
/// A spool (a `SpooledTempFile`) keeps up to this many bytes in memory, and moves to a temporary file beyond that.
pub const MAX_SPOOL_MEMORY: usize = 16 << 20;

/// Judges the encoding by `sample`, which has the file's first bytes beyond ASCII. Returns the encoding to go on in, if
/// that is not the one that was declared.
fn other_encoding(batch: &Batch, sample: &[u8], is_last: bool, report: &mut Report) -> Option<&'static Encoding> {
    // The sample may end inside a character, which says nothing about the encoding.
    let is_utf8 = str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none() && !is_last);
    match batch.encoding {
        _ if sample.contains(&0) => {}
        Some(declared) if declared != UTF_8 && is_utf8 => {
            let message =
                format!("the file looks like UTF-8, but is read as {}; leave out --encoding", declared.name());
            report.add(Diagnostic::new(Name::FileEncoding, message));
        }
        // Assume Windows-1252 only if the sample has no valid multi-byte UTF-8. If it has some, it is probably damaged
        // UTF-8.
        None if batch.assumes_windows_1252 && sample.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) => {
            report.add(Diagnostic::new(
                Name::FileEncoding,
                "the file is not UTF-8, and is read as Windows-1252, which spreadsheets in Western Europe save; \
                 confirm that with --encoding windows-1252, or name another encoding",
            ));
            return Some(WINDOWS_1252);
        }
        _ => {}
    }
    None
}

/// A copy of the input that can be read again, even if the input is a pipe.
///
/// It is UTF-8 with no NUL bytes. Every line ends in LF or CRLF, and none starts with a byte-order mark.
pub struct Spool(SpooledTempFile);

impl Spool {
    pub fn copy_of(batch: &Batch, report: &mut Report) -> Result<Self, Error> {
        let mut stream = Stream::open(&batch.file)?;
        let mut chunk = stream.read(CHUNK_BYTES)?;
        let mut decoder = TextDecoder::new(&chunk, batch.encoding).map_err(Error::new)?;
        // A byte-order mark overrides `--encoding`.
        let mut is_settled = Encoding::for_bom(&chunk).is_some();
        let advice = if is_settled { "" } else { ", or name its encoding with --encoding" };
        let (mut copy, mut text) = (SpooledTempFile::new(MAX_SPOOL_MEMORY), String::new());
        let (mut lines, mut bytes, mut last_line_len) = (0, 0, 0);
        loop {
            let mut is_last = chunk.len() < CHUNK_BYTES;
            // ASCII is the same in all the encodings that can be mistaken for each other, so it decides nothing.
            if !is_settled && !chunk.is_ascii() {
                if !is_last {
                    // The first byte beyond ASCII may be the last of its chunk.
                    chunk.extend(stream.read(CHUNK_BYTES)?);
                    is_last = chunk.len() < 2 * CHUNK_BYTES;
                }
                if let Some(encoding) = other_encoding(batch, &chunk, is_last, report) {
                    decoder = TextDecoder::new(&[], Some(encoding)).map_err(Error::new)?;
                }
                is_settled = true;
            }
            let decoded = decoder.decode(&chunk, is_last, &mut text);
            if is_last && decoded.is_ok() {
                text.push('\n');
            }
            let clean = take_normalized(&mut text, last_line_len == 0);
            lines += clean.iter().filter(|&&byte| byte == b'\n').count() as u64;
            bytes += clean.len();
            last_line_len = clean.iter().rev().position(|&byte| byte == b'\n').unwrap_or(last_line_len + clean.len());
            decoded.map_err(|cause| Error::new(cause + advice).at_line(lines + 1))?;
            if last_line_len > MAX_LINE_BYTES {
                return Err(Error::new(format!("over {MAX_LINE_BYTES} bytes long; shorten it")).at_line(lines + 1));
            } else if lines > MAX_LINES || bytes > MAX_BYTES {
                return Err(too_long());
            }
            copy.write_all(&clean).map_err(Error::temporary_file)?;
            if is_last {
                return Ok(Self(copy));
            }
            chunk = stream.read(CHUNK_BYTES)?;
        }
    }

    pub fn reread(&mut self) -> Result<impl BufRead + Send, Error> {
        self.0.rewind().map_err(Error::temporary_file)?;
        Ok(BufReader::new(&mut self.0))
    }
}

/// Moves the bytes out of `text`, and makes two changes to them. A lone CR, which Excel on a Mac writes as a line end,
/// becomes LF. A byte-order mark at the start of a line, which is left there when files are concatenated, is removed.
///
/// A CR at the very end stays in `text`, because the next chunk may start with LF.
fn take_normalized(text: &mut String, starts_line: bool) -> Vec<u8> {
    const BYTE_ORDER_MARK: char = '\u{FEFF}';
    let held_back = text.split_off(text.strip_suffix('\r').unwrap_or(text).len());
    let taken = std::mem::replace(text, held_back);
    let mut bytes = Vec::with_capacity(taken.len());
    for (index, piece) in taken.split(BYTE_ORDER_MARK).enumerate() {
        let is_at_line_start = bytes.last().map_or(starts_line, |byte| matches!(byte, b'\r' | b'\n'));
        if index > 0 && !is_at_line_start {
            bytes.extend(BYTE_ORDER_MARK.to_string().bytes());
        }
        bytes.extend(piece.bytes());
    }
    for at in 0..bytes.len() {
        if bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            bytes[at] = b'\n';
        }
    }
    bytes
}

pub fn too_long() -> Error {
    Error::new(format!(
        "the list is too long: the limits are {MAX_ROWS} rows, {MAX_LINES} lines and {} GB; split it into several files",
        MAX_BYTES / 1_000_000_000
    ))
}
