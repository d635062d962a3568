//! The bit stream (7.4): headers, segments, the terminator and padding.

use crate::input::characters::Characters;
use crate::input::segment::eci_bits;
use crate::standard::layout::Layout;
use crate::standard::spec::{FieldLengths, Indicators};
use crate::types::bounds::store;
use crate::types::mode::{Mode, alphanumeric_value};
use crate::types::tuning::FAST;

const PADDING: [u8; 2] = [0xEC, 0x11];

/// Writes the bit stream. The caller has already checked that it fits the layout.
pub(crate) struct BitStream<'a> {
    pub indicators: &'static Indicators,
    fields: FieldLengths,
    bytes: &'a mut [u8],
    len: usize,
    /// Bits that have been pushed but do not yet fill a byte. Only the low `pending_bits` bits are meaningful.
    pending: u32,
    pending_bits: u8,
}

impl<'a> BitStream<'a> {
    pub const fn new(layout: &Layout, bytes: &'a mut [u8]) -> Self {
        Self {
            indicators: &layout.family.indicators,
            fields: layout.size.fields,
            bytes,
            len: 0,
            pending: 0,
            pending_bits: 0,
        }
    }

    /// Appends a value of up to 24 bits.
    #[inline(never)]
    pub const fn push(&mut self, value: u32, bits: u8) {
        self.push_inline(value, bits);
    }

    /// An inlined `push` for the fast encoder's inner loops, where a function call would take longer than the
    /// work itself.
    #[inline(always)]
    const fn push_inline(&mut self, value: u32, bits: u8) {
        self.pending = self.pending << bits | value;
        self.pending_bits += bits;
        while self.pending_bits >= 8 {
            self.pending_bits -= 8;
            store!(self.bytes[self.len] = (self.pending >> self.pending_bits) as u8);
            self.len += 1;
        }
    }

    pub const fn indicator(&mut self, indicator: u8) {
        self.push(indicator as u32, self.fields.indicator_bits);
    }

    pub const fn eci(&mut self, number: u32) {
        self.indicator(self.indicators.eci);
        let bits = eci_bits(number);
        let prefix = match bits {
            8 => 0,
            16 => 0b10 << 14,
            _ => 0b110 << 21,
        };
        self.push(prefix | number, bits);
    }

    /// Appends all of `text` as one segment.
    pub const fn segment<const EXTRAS: bool>(&mut self, mode: Mode, text: &Characters<'_>) {
        let indicators = self.indicators;
        if EXTRAS && matches!(mode, Mode::Hanzi) {
            const GB_2312_SUBSET: u32 = 1;
            self.indicator(indicators.hanzi);
            self.push(GB_2312_SUBSET, mode.subset_bits());
        } else {
            self.indicator(indicators.modes[mode.table_index()]);
        }
        self.push(text.count::<EXTRAS>(mode) as u32, self.fields.count_bits[mode.table_index()]);

        let start = match mode {
            Mode::Byte if FAST && !(EXTRAS && text.is_transcoded()) => return self.copy(text.bytes),
            Mode::Numeric if FAST => self.digits_by_sixes(text.bytes),
            Mode::Alphanumeric if FAST && !text.fnc1 => self.alphanumerics_by_fours(text.bytes),
            _ => 0,
        };
        self.one_by_one::<EXTRAS>(mode, text, start);
    }

    /// Appends the characters from `at` on. Each group of them becomes one number, in the radix of the mode.
    #[inline(always)]
    const fn one_by_one<const EXTRAS: bool>(&mut self, mode: Mode, text: &Characters<'_>, mut at: usize) {
        let (len, (radix, group_len)) = (text.bytes.len(), mode.grouping());
        let (mut group, mut grouped) = (0, 0);
        while at < len {
            let (value, mut times) = text.value::<EXTRAS>(at, mode);
            at += 1;
            while times > 0 {
                (group, grouped, times) = (group * radix + value as u32, grouped + 1, times - 1);
                if grouped == group_len || at == len && times == 0 {
                    self.push(group, mode.bits(grouped) as u8);
                    (group, grouped) = (0, 0);
                }
            }
        }
    }

    /// Appends digits six at a time, as two groups of three. Returns the number of digits that it wrote.
    const fn digits_by_sixes(&mut self, digits: &[u8]) -> usize {
        const ZEROS: u32 = 111 * b'0' as u32;
        let mut rest = digits;
        while let &[a, b, c, d, e, f, ref later @ ..] = rest {
            let first = 100 * a as u32 + 10 * b as u32 + c as u32 - ZEROS;
            let second = 100 * d as u32 + 10 * e as u32 + f as u32 - ZEROS;
            self.push_inline(first << 10 | second, 20);
            rest = later;
        }
        digits.len() - rest.len()
    }

    /// Appends alphanumeric characters four at a time, as two pairs. Returns the number of characters that it wrote.
    const fn alphanumerics_by_fours(&mut self, characters: &[u8]) -> usize {
        let mut rest = characters;
        while let &[a, b, c, d, ref later @ ..] = rest {
            let first = 45 * alphanumeric_value(a) as u32 + alphanumeric_value(b) as u32;
            let second = 45 * alphanumeric_value(c) as u32 + alphanumeric_value(d) as u32;
            self.push_inline(first << 11 | second, 22);
            rest = later;
        }
        characters.len() - rest.len()
    }

    /// Does the same as `push(byte, 8)` for each byte, in a form that the compiler can vectorise.
    const fn copy(&mut self, bytes: &[u8]) {
        let count = bytes.len();
        let target = self.bytes.split_at_mut(self.len).1.split_at_mut(count).0;
        let mut previous = self.pending as u8;
        let mut index = 0;
        while index < count {
            target[index] = (((previous as u16) << 8 | bytes[index] as u16) >> (self.pending_bits & 7)) as u8;
            previous = bytes[index];
            index += 1;
        }
        self.pending = previous as u32;
        self.len += count;
    }

    /// Appends the terminator, a few zero bits that mark the end of the data, or as much of it as fits. Then
    /// fills the remaining data codewords with padding (7.4.9, 7.4.10).
    #[inline]
    pub const fn finish<const EXTRAS: bool>(&mut self, data_bits: usize) {
        let free = data_bits - 8 * self.len - self.pending_bits as usize;
        let terminator = self.fields.terminator_bits;
        self.push(0, if free < terminator as usize { free as u8 } else { terminator });
        self.push(0, (8 - self.pending_bits) % 8);
        let (mut at, mut padding) = (self.len, PADDING[0]);
        while at < data_bits / 8 {
            store!(self.bytes[at] = padding);
            (at, padding) = (at + 1, padding ^ PADDING[0] ^ PADDING[1]);
        }
        // In M1 and M3, the last codeword has four bits and is padded with zeros.
        if EXTRAS && 8 * at < data_bits {
            store!(self.bytes[at] = 0);
        }
    }
}
