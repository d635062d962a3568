//! Writes the chunks of a PNG file, one piece at a time (PNG, clauses 5 and 11).

use core::fmt;

use super::bit_writer::BitWriter;
use super::block::Block;
use super::checksums::{adler, crc};
use super::deflate::Deflate;
use super::scanlines::Scanlines;
use super::tokens::{Token, Tokens};
use crate::render::color::Color;
use crate::render::output::{append, saturate};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1A\n";
/// This says that the data is deflate with a window of 32 KB (RFC 1950, 2.2).
const ZLIB_HEADER: &[u8] = &[0x78, 0x01];
const ADLER_LEN: u32 = 4;
/// The bytes around the data of a chunk: its length, type and CRC.
const FRAME_LEN: u32 = 12;

/// The colours and the resolution, which go in the chunks before the pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Appearance {
    pub dark: Color,
    pub light: Color,
    pub pixels_per_metre: Option<u32>,
}

impl Appearance {
    /// Whether the file is greyscale. That is so for black on white, and any other colours need a palette.
    const fn is_greyscale(&self) -> bool {
        matches!((self.dark, self.light), (Color::BLACK, Color::WHITE))
    }

    /// A byte of eight light pixels. In greyscale 1 is white, and in the palette the light colour is entry 0.
    pub const fn light_byte(&self) -> u8 {
        if self.is_greyscale() { 0xFF } else { 0 }
    }
}

/// A PNG file that is made as it is read, from [`Png::stream`](crate::render::Png::stream).
///
/// It takes about 3 KB of memory, whatever the size of the image.
///
/// ```
/// use const_qr::render::Png;
/// # let mut socket = Vec::new();
/// # use std::io::Write;
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let mut file = Png::new(&code).stream()?;
/// write!(socket, "HTTP/1.1 200 OK\r\nContent-Type: image/png\r\nContent-Length: {}\r\n\r\n", file.byte_len())?;
/// let mut packet = [0; 64];
/// while let len @ 1.. = file.read(&mut packet) {
///     socket.write_all(&packet[..len])?;
/// }
/// # assert!(socket.ends_with(b"IEND\xAE\x42\x60\x82"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct PngStream<'a> {
    lines: Scanlines<'a>,
    deflate: Deflate<'a>,
    stage: Stage,
    piece: BitWriter,
    /// How many bytes of `piece` the caller has read.
    consumed: usize,
    /// The CRC of the IDAT chunk so far.
    crc: u32,
    byte_len: usize,
}

/// The part of the file that the stream produces next.
#[derive(Clone, Copy)]
enum Stage {
    BlockHeader,
    Pixels,
    End,
    Nothing,
}

impl<'a> PngStream<'a> {
    /// `stored` has the tokens of `lines`, if the caller has the memory to keep them.
    pub(super) const fn new(lines: Scanlines<'a>, appearance: Appearance, stored: Option<&'a [Token]>) -> Self {
        let (block, mut piece) = (Block::new(&mut Tokens::new(lines, stored)), BitWriter::new());
        let byte_len = write_start(&lines, appearance, &block, &mut piece);
        let crc = crc(crc(0, b"IDAT"), ZLIB_HEADER);
        let deflate = Deflate::new(block, Tokens::new(lines, stored));
        Self { lines, deflate, stage: Stage::BlockHeader, piece, consumed: 0, crc, byte_len }
    }

    /// The length of the file. It runs only the pass that counts tokens, and writes no pixel data.
    pub(super) const fn measure(lines: Scanlines<'_>, appearance: Appearance) -> usize {
        write_start(&lines, appearance, &Block::new(&mut Tokens::new(lines, None)), &mut BitWriter::new())
    }

    /// The exact length of the whole file, in bytes.
    pub const fn byte_len(&self) -> usize {
        self.byte_len
    }

    /// Fills `buffer` with the next bytes of the file, and returns their number. The number is less than
    /// the length of `buffer` only at the end of the file. After the end it is 0.
    pub const fn read(&mut self, buffer: &mut [u8]) -> usize {
        let mut len = 0;
        while let Some(piece) = self.next_bytes(buffer.len() - len) {
            len = append(buffer, len, piece);
        }
        len
    }

    pub(crate) const fn next_piece(&mut self) -> Option<&[u8]> {
        self.next_bytes(usize::MAX)
    }

    /// The next bytes, at most `max_len` of them. Returns `None` at the end of the file, or if `max_len` is 0.
    const fn next_bytes(&mut self, max_len: usize) -> Option<&[u8]> {
        if self.consumed == self.piece.as_bytes().len() {
            self.make_piece();
        }
        let left = self.piece.as_bytes().split_at(self.consumed).1;
        let bytes = if left.len() > max_len { left.split_at(max_len).0 } else { left };
        self.consumed += bytes.len();
        if bytes.is_empty() { None } else { Some(bytes) }
    }

    const fn make_piece(&mut self) {
        let piece = &mut self.piece;
        piece.clear_bytes();
        self.consumed = 0;
        self.stage = match self.stage {
            Stage::BlockHeader => {
                self.deflate.header(piece);
                self.pixels()
            }
            Stage::Pixels => self.pixels(),
            Stage::End => {
                chunk(piece.u32_be(self.crc), b"IEND", &[]);
                Stage::Nothing
            }
            Stage::Nothing => Stage::Nothing,
        };
    }

    const fn pixels(&mut self) -> Stage {
        let has_ended = self.deflate.body(&mut self.piece);
        if has_ended {
            self.piece.u32_be(adler(&self.lines));
        }
        self.crc = crc(self.crc, self.piece.as_bytes());
        if has_ended { Stage::End } else { Stage::Pixels }
    }
}

impl fmt::Debug for PngStream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PngStream").field("byte_len", &self.byte_len).finish_non_exhaustive()
    }
}

/// Writes everything that comes before the deflate block, and returns the length of the whole file.
const fn write_start(lines: &Scanlines<'_>, appearance: Appearance, block: &Block, out: &mut BitWriter) -> usize {
    let Appearance { dark, light, pixels_per_metre } = appearance;
    let (width, height) = (lines.width.to_be_bytes(), lines.height.to_be_bytes());
    let (depth, color_type) = (1, if appearance.is_greyscale() { 0 } else { 3 });
    chunk(out.bytes(SIGNATURE), b"IHDR", &[&width, &height, &[depth, color_type, 0, 0, 0]]);
    if !appearance.is_greyscale() {
        chunk(out, b"PLTE", &[&[light.r, light.g, light.b, dark.r, dark.g, dark.b]]);
    }
    // The dark colour has been blended over the light one. So if the light colour is opaque, both are, and the file
    // needs no transparency chunk.
    if light.alpha < u8::MAX {
        chunk(out, b"tRNS", &[&[light.alpha, dark.alpha]]);
    }
    if let Some(pixels) = pixels_per_metre {
        let (pixels, metre) = (pixels.to_be_bytes(), 1);
        chunk(out, b"pHYs", &[&pixels, &pixels, &[metre]]);
    }
    let (before, data_len) = (out.as_bytes().len() as u32, ZLIB_HEADER.len() as u32 + block.byte_len + ADLER_LEN);
    out.u32_be(data_len).bytes(b"IDAT").bytes(ZLIB_HEADER);
    saturate((before + data_len + 2 * FRAME_LEN) as u64)
}

/// Writes a whole chunk, whose data is `fields` one after another.
const fn chunk(out: &mut BitWriter, kind: &[u8; 4], fields: &[&[u8]]) {
    let (mut len, mut index) = (0, 0);
    while index < fields.len() {
        len += fields[index].len();
        index += 1;
    }
    let start = out.u32_be(len as u32).as_bytes().len();
    out.bytes(kind);
    index = 0;
    while index < fields.len() {
        out.bytes(fields[index]);
        index += 1;
    }
    out.u32_be(crc(0, out.as_bytes().split_at(start).1));
}
