//! The tables that map Unicode to Kanji and Hanzi mode.

use core::fmt;

use crate::types::charset::Charset;
use crate::types::mode::Mode;

// scripts/generate/charset_tables.py generates the two `.bin` files. Each record is a code point and then its
// 13-bit value, both as big-endian `u16`. The records are sorted by code point.
static JIS_X_0208: CharMap = CharMap { charset: Charset::Kanji, table: include_bytes!("jis_x_0208.bin").as_chunks().0 };
static GB_2312: CharMap = CharMap { charset: Charset::Hanzi, table: include_bytes!("gb_2312.bin").as_chunks().0 };

/// A charset and its table. The tables are reached only through this type, so a program's binary contains
/// only the tables of the charsets that it uses.
pub(crate) struct CharMap {
    pub charset: Charset,
    table: &'static [[u8; 4]],
}

impl CharMap {
    /// Leaves every byte unchanged.
    pub const RAW: &Self = Self::of(Charset::Utf8Bare);

    #[inline(always)]
    pub const fn of(charset: Charset) -> &'static Self {
        match charset {
            Charset::Utf8 => &Self { charset: Charset::Utf8, table: &[] },
            Charset::Utf8Bare => &Self { charset: Charset::Utf8Bare, table: &[] },
            Charset::Latin1 => &Self { charset: Charset::Latin1, table: &[] },
            Charset::Kanji => &JIS_X_0208,
            Charset::Hanzi => &GB_2312,
        }
    }

    /// The mode that holds the characters beyond ASCII.
    pub const fn mode(&self) -> Mode {
        match self.charset {
            Charset::Kanji => Mode::Kanji,
            Charset::Hanzi => Mode::Hanzi,
            _ => Mode::Byte,
        }
    }

    /// The value that [`Self::mode`] stores for a character beyond ASCII, if the charset has it.
    pub const fn value(&self, code_point: u32) -> Option<u16> {
        if let Charset::Latin1 = self.charset {
            return if code_point <= 0xFF { Some(code_point as u16) } else { None };
        }
        let table = self.table;
        let len = table.len();
        let (mut low, mut high) = (0, len);
        // A binary search. `middle` is always below `len`, but checking that here lets the optimiser remove
        // the bounds check on `table[middle]`.
        while low < high
            && let middle = (low + high) >> 1
            && middle < len
        {
            let [key_high, key_low, value_high, value_low] = table[middle];
            let key = (key_high as u32) << 8 | key_low as u32;
            if key < code_point {
                low = middle + 1;
            } else if key > code_point {
                high = middle;
            } else {
                return Some((value_high as u16) << 8 | value_low as u16);
            }
        }
        None
    }

    /// The XOR of the bytes that a reader outputs for `value`. In Kanji mode the reader outputs two bytes of
    /// Shift JIS (7.4.6), in Hanzi mode two bytes of GB 2312, and in byte mode the value itself.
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
