//! A private copy of the list as UTF-8, to read again and again though it came by a pipe.

use std::io::{self, BufRead, BufReader, Seek, Write};
use std::path::Path;

use tempfile::SpooledTempFile;

use crate::failure::Failure;
use crate::input::decoding::TextDecoder;
use crate::input::stream::Stream;

pub const MAX_ROWS: usize = 1_000_000;
/// These stop an endless list before its rows are told apart. Rows may be empty, or have several lines.
const MAX_LINES: u64 = 5 * MAX_ROWS as u64;
const MAX_BYTES: usize = 2_000_000_000;
const LONGEST_LINE: usize = 1_000_000;

const PIECE: usize = 1 << 16;
/// More than this goes to a temporary file.
pub const MAX_IN_MEMORY: usize = 16 << 20;

/// Its lines end in LF or CRLF, the last one too, and it has no zero byte.
pub struct List(SpooledTempFile);

impl List {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let mut stream = Stream::open(path)?;
        let mut piece = stream.read(PIECE)?;
        let mut decoder = TextDecoder::new(&piece).map_err(Failure::new)?;
        let (mut copy, mut text) = (SpooledTempFile::new(MAX_IN_MEMORY), String::new());
        let (mut lines, mut bytes, mut open_line) = (0, 0, 0);
        loop {
            let is_last = piece.len() < PIECE;
            let decoded = decoder.decode(&piece, is_last, &mut text);
            if is_last && decoded.is_ok() {
                text.push('\n');
            }
            let ready = take_with_line_feeds(&mut text);
            lines += ready.iter().filter(|&&byte| byte == b'\n').count() as u64;
            bytes += ready.len();
            open_line = ready.iter().rev().position(|&byte| byte == b'\n').unwrap_or(open_line + ready.len());
            decoded.map_err(|cause| Failure::new(cause).at_line(lines + 1))?;
            if open_line > LONGEST_LINE {
                return Err(Failure::new(format!("over {LONGEST_LINE} bytes long; shorten it")).at_line(lines + 1));
            } else if lines > MAX_LINES || bytes > MAX_BYTES {
                return Err(too_long());
            }
            copy.write_all(&ready).map_err(spool_failure)?;
            if is_last {
                return Ok(Self(copy));
            }
            piece = stream.read(PIECE)?;
        }
    }

    pub fn reread(&mut self) -> Result<impl BufRead + Send, Failure> {
        self.0.rewind().map_err(spool_failure)?;
        Ok(BufReader::new(&mut self.0))
    }
}

/// A lone CR ends a line in files from a Mac's Excel. One at the very end stays in `text`: LF may follow.
fn take_with_line_feeds(text: &mut String) -> Vec<u8> {
    let undecided = text.split_off(text.strip_suffix('\r').unwrap_or(text).len());
    let mut bytes = std::mem::replace(text, undecided).into_bytes();
    for at in 0..bytes.len() {
        if bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            bytes[at] = b'\n';
        }
    }
    bytes
}

pub fn too_long() -> Failure {
    Failure::new(format!(
        "the list is too long: the limits are {MAX_ROWS} rows, {MAX_LINES} lines and {} GB; cut it into several",
        MAX_BYTES / 1_000_000_000
    ))
}

pub fn spool_failure(cause: io::Error) -> Failure {
    Failure::new(format!("cannot use a temporary file: {cause}; set TMPDIR to a folder that has room"))
}
