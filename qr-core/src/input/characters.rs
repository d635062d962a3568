//! Input as the segment search and the bit stream read it: a class and a value for each byte.
//!
//! With `EXTRAS` off, charsets and FNC1 are compiled out and every byte is one character.

use crate::standard::alphanumeric::alphanumeric_value;
use crate::standard::char_map::CharMap;
use crate::standard::options::{Fnc1, Options};
use crate::standard::spec::SymbolSize;
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;

/// The separator of GS1 fields. Under FNC1, alphanumeric mode writes it as `%`, and `%` as `%%`.
const GROUP_SEPARATOR: u8 = 0x1D;

/// Which modes can hold a character.
#[derive(Clone, Copy)]
pub(crate) enum CharClass {
    /// Numeric, alphanumeric or byte.
    Digit,
    /// Alphanumeric or byte.
    Alphanumeric,
    /// Byte alone.
    Byte,
    /// Kanji or Hanzi alone.
    DoubleByte,
    /// Byte, or alphanumeric at twice the cost.
    Percent,
    /// Not a character: a later byte of one that the charset converts.
    Continuation,
}

impl CharClass {
    pub const COUNT: usize = 6;

    /// The class as a member of a set.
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Characters<'a> {
    pub bytes: &'a [u8],
    pub char_map: CharMap,
    pub fnc1: bool,
    /// Whether a split may cut the bytes only between the characters of UTF-8.
    pub is_utf8: bool,
}

impl<'a> Characters<'a> {
    /// Text or bytes as `options` have them read.
    pub const fn new(options: &Options, bytes: &'a [u8], is_utf8: bool) -> Self {
        let char_map = if is_utf8 { options.char_map } else { CharMap::RAW };
        Self { bytes, char_map, fnc1: !matches!(options.fnc1, Fnc1::None), is_utf8 }
    }

    pub const fn slice(&self, start: usize, end: usize) -> Self {
        Self { bytes: self.bytes.split_at(end).0.split_at(start).1, ..*self }
    }

    pub const fn is_transcoded(&self) -> bool {
        !matches!(self.char_map.charset, Charset::Utf8 | Charset::Utf8Bare)
    }

    pub const fn starts_character(&self, at: usize) -> bool {
        !self.is_utf8 || self.bytes[at] & 0xC0 != 0x80
    }

    #[inline(always)]
    pub const fn class<const EXTRAS: bool>(&self, at: usize) -> CharClass {
        let byte = self.bytes[at];
        if EXTRAS {
            match byte {
                0x80..0xC0 if self.is_transcoded() => return CharClass::Continuation,
                0xC0.. if !matches!(self.char_map.mode(), Mode::Byte) => return CharClass::DoubleByte,
                b'%' if self.fnc1 => return CharClass::Percent,
                GROUP_SEPARATOR if self.fnc1 => {
                    // As `%` in front of another `%`, it would be read as half of an escaped one.
                    let clashes = at + 1 < self.bytes.len() && matches!(self.bytes[at + 1], b'%' | GROUP_SEPARATOR);
                    return if clashes { CharClass::Byte } else { CharClass::Alphanumeric };
                }
                _ => {}
            }
        }
        if FAST { CLASSES[byte as usize] } else { CharClass::of_byte(byte) }
    }

    /// The value that `mode` writes for the byte at `at`, and how many times it writes it.
    #[inline]
    pub const fn value<const EXTRAS: bool>(&self, at: usize, mode: Mode) -> (u16, u8) {
        let byte = self.bytes[at];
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
                (Mode::Byte, _) => return (byte as u16, 1),
                (_, b'%') if self.fnc1 => return (percent, 2),
                (_, GROUP_SEPARATOR) => return (percent, 1),
                _ => {}
            }
        }
        (alphanumeric_value(byte) as u16, 1)
    }

    /// The character count of all this text as one segment.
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

    /// The bits of all this text as one segment, with its header.
    pub const fn bits<const EXTRAS: bool>(&self, mode: Mode, size: &SymbolSize) -> u32 {
        size.header_bits(mode) + mode.bits(self.count::<EXTRAS>(mode) as u32)
    }

    /// The character that starts at `at`, in UTF-8.
    pub const fn character(&self, at: usize) -> char {
        let lead = self.bytes[at];
        let len = lead.leading_ones() as usize;
        let mut code_point = (lead & 0x7F >> len) as u32;
        let mut index = 1;
        while index < len {
            code_point = code_point << 6 | (self.bytes[at + index] & 0x3F) as u32;
            index += 1;
        }
        match char::from_u32(code_point) {
            Some(character) => character,
            None => char::REPLACEMENT_CHARACTER,
        }
    }

    /// Finds the first character that the charset lacks.
    pub const fn check_charset(&self) -> Result<(), Error> {
        if !self.is_transcoded() {
            return Ok(());
        }
        let charset = self.char_map.charset;
        let is_shift_jis = matches!(charset, Charset::Kanji) && !self.bytes.is_ascii();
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

    /// The XOR of the bytes that a reader gets, which ties the symbols of a split together (8.3).
    pub const fn parity(&self) -> u8 {
        let (len, is_transcoded) = (self.bytes.len(), self.is_transcoded());
        let mut parity = 0;
        let mut at = 0;
        while at < len {
            parity ^= match self.bytes[at] {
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
