//! Reads the input one byte at a time. For each byte, it tells the segment search which modes can hold it
//! (its class), and tells the bit stream which value to write.
//!
//! When the const parameter `EXTRAS` is false (see `pipeline.rs`), the code for charsets and FNC1 is compiled
//! out, and every byte is one character.

use crate::standard::char_map::CharMap;
use crate::standard::options::{Fnc1, Options};
use crate::standard::spec::FieldLengths;
use crate::types::bounds::{load, split};
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::mode::{Mode, alphanumeric_value};
use crate::types::tuning::FAST;

/// The separator of GS1 fields. In a symbol with an FNC1 header, alphanumeric mode writes the separator as
/// `%`, and a real percent sign as `%%`.
const GROUP_SEPARATOR: u8 = 0x1D;

/// Which modes can hold a character.
#[derive(Clone, Copy)]
pub(crate) enum CharClass {
    /// Numeric, alphanumeric or byte mode.
    Digit,
    /// Alphanumeric or byte mode.
    Alphanumeric,
    /// Only byte mode.
    Byte,
    /// Only Kanji or Hanzi mode.
    DoubleByte,
    /// A `%` in a symbol with an FNC1 header: byte mode, or alphanumeric mode, where it is written as `%%`.
    Percent,
    /// A UTF-8 continuation byte in text that is converted to another charset. Nothing is written for it,
    /// because the whole character is written at its first byte.
    Continuation,
}

impl CharClass {
    pub const COUNT: usize = 6;

    /// The class's bit in a set of classes.
    pub const fn bit(self) -> u8 {
        1 << self as u8
    }

    const fn of_byte(byte: u8) -> Self {
        match alphanumeric_value(byte) {
            0..10 => CharClass::Digit,
            10..45 => CharClass::Alphanumeric,
            _ => CharClass::Byte,
        }
    }
}

static CLASSES: [CharClass; 256] = {
    let mut classes = [CharClass::Byte; 256];
    let mut byte = 0;
    while byte < classes.len() {
        classes[byte] = CharClass::of_byte(byte as u8);
        byte += 1;
    }
    classes
};

/// Input bytes, with the options that decide how they are read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Characters<'a> {
    pub bytes: &'a [u8],
    pub char_map: &'static CharMap,
    pub fnc1: bool,
    /// Whether the bytes are UTF-8 text, which a split must not cut inside a character.
    pub is_utf8: bool,
}

impl<'a> Characters<'a> {
    pub const fn new(options: &Options, bytes: &'a [u8], is_utf8: bool) -> Self {
        let char_map = if is_utf8 { options.char_map } else { CharMap::RAW };
        Self { bytes, char_map, fnc1: !matches!(options.fnc1, Fnc1::None), is_utf8 }
    }

    pub const fn slice(&self, start: usize, end: usize) -> Self {
        Self { bytes: split(split(self.bytes, end).0, start).1, ..*self }
    }

    /// Whether characters beyond ASCII are converted from UTF-8 to another charset.
    pub const fn is_transcoded(&self) -> bool {
        !matches!(self.char_map.charset, Charset::Utf8 | Charset::Utf8Bare)
    }

    /// Like `<[u8]>::is_ascii`, whose fast loop would add 100 bytes to firmware.
    pub const fn is_ascii(&self) -> bool {
        if FAST {
            return self.bytes.is_ascii();
        }
        let (mut rest, mut union) = (self.bytes, 0);
        while let [byte, later @ ..] = rest {
            (rest, union) = (later, union | *byte);
        }
        union < 0x80
    }

    pub const fn starts_character(&self, at: usize) -> bool {
        !self.is_utf8 || load!(self.bytes[at]) & 0xC0 != 0x80
    }

    #[inline(always)]
    pub const fn class<const EXTRAS: bool>(&self, at: usize) -> CharClass {
        let byte = load!(self.bytes[at]);
        if EXTRAS && (self.fnc1 || byte >= 0x80) {
            match byte {
                0x80..0xC0 if self.is_transcoded() => return CharClass::Continuation,
                0xC0.. if !matches!(self.char_map.mode(), Mode::Byte) => return CharClass::DoubleByte,
                b'%' if self.fnc1 => return CharClass::Percent,
                GROUP_SEPARATOR if self.fnc1 => {
                    // Alphanumeric mode writes the separator as `%`. If the next character is also written
                    // with a `%`, a reader would decode the `%%` as a percent sign. In that case the
                    // separator must be in byte mode.
                    let clashes = at + 1 < self.bytes.len() && matches!(self.bytes[at + 1], b'%' | GROUP_SEPARATOR);
                    return if clashes { CharClass::Byte } else { CharClass::Alphanumeric };
                }
                _ => {}
            }
        }
        if FAST { CLASSES[byte as usize] } else { CharClass::of_byte(byte) }
    }

    /// The value that `mode` writes for the byte at `at`, and how many times it is written: 0, 1 or 2.
    #[inline]
    pub const fn value<const EXTRAS: bool>(&self, at: usize, mode: Mode) -> (u16, u8) {
        let byte = load!(self.bytes[at]);
        if EXTRAS {
            let percent = alphanumeric_value(b'%') as u16;
            match (mode, byte) {
                (_, 0x80..0xC0) if self.is_transcoded() => return (0, 0),
                (_, 0xC0..) if self.is_transcoded() => {
                    return match self.char_map.value(self.character(at) as u32) {
                        Some(value) => (value, 1),
                        None => (0, 0),
                    };
                }
                (Mode::Byte, _) => {}
                (_, b'%') if self.fnc1 => return (percent, 2),
                (_, GROUP_SEPARATOR) => return (percent, 1),
                _ => {}
            }
        }
        (if let Mode::Byte = mode { byte } else { alphanumeric_value(byte) } as u16, 1)
    }

    /// The character count if the whole text is one segment in `mode`.
    pub const fn count<const EXTRAS: bool>(&self, mode: Mode) -> usize {
        let len = self.bytes.len();
        let mut count = len;
        let mut at = 0;
        while EXTRAS && (self.fnc1 || self.is_transcoded()) && at < len {
            match self.class::<EXTRAS>(at) {
                CharClass::Continuation => count -= 1,
                CharClass::Percent if matches!(mode, Mode::Alphanumeric) => count += 1,
                _ => {}
            }
            at += 1;
        }
        count
    }

    /// The length in bits, including the header, if the whole text is one segment in `mode`.
    pub const fn bits<const EXTRAS: bool>(&self, mode: Mode, fields: &FieldLengths) -> u32 {
        fields.header_bits(mode) + mode.bits(self.count::<EXTRAS>(mode) as u32)
    }

    /// Decodes the UTF-8 character that starts at byte `at`.
    pub const fn character(&self, at: usize) -> char {
        let lead = load!(self.bytes[at]);
        let len = lead.leading_ones() as usize;
        let mut code_point = (lead & 0x7F >> len) as u32;
        let mut index = 1;
        while index < len {
            code_point = code_point << 6 | (load!(self.bytes[at + index]) & 0x3F) as u32;
            index += 1;
        }
        match char::from_u32(code_point) {
            Some(character) => character,
            None => char::REPLACEMENT_CHARACTER,
        }
    }

    /// Fails on the first character that the charset lacks.
    pub const fn check_charset(&self) -> Result<(), Error> {
        if !self.is_transcoded() {
            return Ok(());
        }
        let charset = self.char_map.charset;
        let is_shift_jis = matches!(charset, Charset::Kanji) && !self.is_ascii();
        let len = self.bytes.len();
        let mut index = 0;
        while index < len {
            let is_lacking = match self.bytes[index] {
                b'\\' | b'~' => is_shift_jis,
                0xC0.. => self.char_map.value(self.character(index) as u32).is_none(),
                _ => false,
            };
            if is_lacking {
                return Err(Error::Charset { character: self.character(index), index, charset });
            }
            index += 1;
        }
        Ok(())
    }

    /// The XOR of all bytes that a reader outputs. When data is split over several symbols, each stores this
    /// value, so that a reader can tell that they belong together (8.3).
    pub const fn parity(&self) -> u8 {
        let (len, is_transcoded) = (self.bytes.len(), self.is_transcoded());
        let mut parity = 0;
        let mut at = 0;
        while at < len {
            parity ^= match load!(self.bytes[at]) {
                0x80.. if is_transcoded => {
                    self.char_map.parity(self.value::<true>(at, Mode::Byte).0) * self.starts_character(at) as u8
                }
                byte => byte,
            };
            at += 1;
        }
        parity
    }
}
