//! The tables that map Unicode to Kanji and Hanzi mode.

use core::fmt;

use crate::types::charset::Charset;
use crate::types::mode::Mode;

// Made by scripts/generate/charset_tables.py. Each record is a code point and its 13-bit value, both as
// big-endian `u16`, in order of code point.
static JIS_X_0208: &[u8] = include_bytes!("jis_x_0208.bin");
static GB_2312: &[u8] = include_bytes!("gb_2312.bin");

/// A charset with its table. Only this holds a table, so a program links the ones that it names.
#[derive(Clone, Copy)]
pub(crate) struct CharMap {
    pub charset: Charset,
    table: &'static &'static [u8],
}

impl CharMap {
    /// Bytes as they are.
    pub const RAW: Self = Self::new(Charset::Utf8Bare);

    #[inline(always)]
    pub const fn new(charset: Charset) -> Self {
        let table = match charset {
            Charset::Kanji => &JIS_X_0208,
            Charset::Hanzi => &GB_2312,
            _ => &(&[] as &[u8]),
        };
        Self { charset, table }
    }

    /// The mode that holds the characters beyond ASCII.
    pub const fn mode(&self) -> Mode {
        match self.charset {
            Charset::Kanji => Mode::Kanji,
            Charset::Hanzi => Mode::Hanzi,
            _ => Mode::Byte,
        }
    }

    /// The value of a character beyond ASCII in [`Self::mode`].
    pub const fn value(&self, code_point: u32) -> Option<u16> {
        if let Charset::Latin1 = self.charset {
            return if code_point <= 0xFF { Some(code_point as u16) } else { None };
        }
        let table = *self.table;
        let (mut low, mut high) = (0, table.len() / 4);
        while low < high {
            let middle = (low + high) / 2;
            let at = 4 * middle;
            let key = (table[at] as u32) << 8 | table[at + 1] as u32;
            if key == code_point {
                return Some((table[at + 2] as u16) << 8 | table[at + 3] as u16);
            }
            (low, high) = if key < code_point { (middle + 1, high) } else { (low, middle) };
        }
        None
    }

    /// The XOR of the bytes that a reader gets for `value`: Shift JIS (7.4.6), GB 2312, or the byte itself.
    pub const fn parity(&self, value: u16) -> u8 {
        let code = match self.charset {
            Charset::Kanji => {
                let offset = (value / 0xC0) << 8 | (value % 0xC0);
                offset + if offset < 0x1F00 { 0x8140 } else { 0xC140 }
            }
            Charset::Hanzi => {
                let offset = (value / 0x60) << 8 | (value % 0x60);
                offset + if offset < 0x0A00 { 0xA1A1 } else { 0xA6A1 }
            }
            _ => value,
        };
        (code >> 8) as u8 ^ code as u8
    }
}

impl fmt::Debug for CharMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.charset.fmt(f)
    }
}
