//! Compile time: lets the encoder lay out a template's text, and finds the bits of each field.
//!
//! The encoder splits text into segments, each in the mode (numeric, alphanumeric, byte or kanji) that makes the data
//! shortest. That choice depends only on which modes can hold each character. So each character of a field is replaced
//! by a placeholder that the same modes can hold: `0` for decimal, `A` for upper-case hex, and `a` for the rest. The
//! version and the segments that the encoder chooses for this text are then the best ones that work for every value of
//! the fields.

use super::fields::Slot;
use super::list::List;
use crate::encoder::Encoder;
use crate::input::characters::Characters;
use crate::input::data::Data;
use crate::stages::Unmasked;
use crate::standard::layout::Layout;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;
use crate::types::mode::Mode;
use crate::types::str_buf::as_str;

/// No symbol holds more bytes of text than the 7,089 digits of version 40 at level L.
pub const MAX_TEXT_LEN: usize = 7089;
/// The data codewords of version 40 at level L.
const MAX_DATA_LEN: usize = 2956;
/// The data and check codewords of version 40.
pub const MAX_CODEWORDS: usize = 3706;

/// A part of a template.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Fixed(&'a str),
    Field { format: Format, width: u16 },
}

/// How a field writes its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Decimal,
    LowerHex,
    UpperHex,
    Text,
}

impl Format {
    /// A character that needs the same mode as the field: numeric, alphanumeric or byte.
    const fn placeholder(self) -> u8 {
        match self {
            Format::Decimal => b'0',
            Format::UpperHex => b'A',
            Format::LowerHex | Format::Text => b'a',
        }
    }
}

/// A template whose version, level and segments are chosen. Its fields have at most `SLOTS` characters together.
#[derive(Debug)]
pub struct Draft<const SLOTS: usize> {
    pub(super) layout: Layout,
    /// The mask, if the options fix it.
    pub(super) mask: Option<u8>,
    /// All data codewords, with 0 as the value of each character of a field.
    data: [u8; MAX_DATA_LEN],
    /// The index in `data` of each *variable* codeword, which is one that a field can change. The indices are in
    /// ascending order.
    pub(super) variable: List<u16, MAX_DATA_LEN>,
    /// The format of the field that each slot belongs to.
    pub(super) formats: List<Format, SLOTS>,
    pub slots: List<Slot, SLOTS>,
    pub is_shift_jis: bool,
}

impl<const SLOTS: usize> Draft<SLOTS> {
    /// Lays out `pieces` with the options of `encoder`. It fails if the encoder would fail on the same text and
    /// options.
    pub const fn new(encoder: Encoder, pieces: &[Piece<'_>]) -> Result<Self, Error> {
        let text = const_try!(PlaceholderText::new(pieces));
        let bytes = text.bytes.as_slice();
        let mut scratch = [0; MAX_TEXT_LEN.div_ceil(2)];
        let plan = const_try!(encoder.plan(Data::Text(as_str(bytes)), &mut scratch));
        let mut draft = Self {
            layout: plan.layout(),
            mask: plan.fit().mask(),
            data: [0; MAX_DATA_LEN],
            variable: List::new(0),
            formats: List::new(Format::Text),
            slots: List::new(Slot { last_bit: 0, weight: 0, is_byte_mode: false }),
            is_shift_jis: false,
        };
        const_try!(plan.data_codewords(&mut draft.data));

        // Find where the first segment starts, by subtracting all segments from the total length. The bits that remain
        // are the ECI and FNC1 headers, which come before the segments.
        let (mut end_bit, mut segments) = (plan.fit().used_bits(), plan.segments());
        while let Some(segment) = segments.next_span() {
            end_bit -= segment.bits;
        }
        let (mut formats, mut segments) = (text.formats.as_slice(), plan.segments());
        while let Some(segment) = segments.next_span() {
            let (segment_formats, later_formats) = formats.split_at(segment.input.len());
            (end_bit, formats) = (end_bit + segment.bits, later_formats);
            let characters = Characters::new(&encoder.options, segment.input, true);
            draft.add_segment(segment.mode, &characters, segment_formats, end_bit as u32);
            draft.is_shift_jis |= matches!(segment.mode, Mode::Kanji);
        }
        Ok(draft)
    }

    /// Adds a slot for each placeholder of the segment that ends at `end_bit` of the stream.
    const fn add_segment(&mut self, mode: Mode, text: &Characters<'_>, formats: &[Option<Format>], end_bit: u32) {
        let (radix, group_len) = mode.grouping();
        let count = text.count::<true>(mode) as u32;
        let start_bit = end_bit - mode.bits(count);
        // `position` counts stored characters, which are not always bytes: Latin-1 stores the two UTF-8 bytes of `é` as
        // one character, and with FNC1, alphanumeric mode stores `%` as two characters.
        let (mut index, mut position) = (0, 0);
        while index < formats.len() {
            if let Some(format) = formats[index] {
                let group_start = position - position % group_len;
                let group_end = if group_start + group_len < count { group_start + group_len } else { count };
                let slot = Slot {
                    last_bit: (start_bit + mode.bits(group_end) - 1) as u16,
                    weight: radix.pow(group_end - 1 - position) as u8,
                    is_byte_mode: matches!(mode, Mode::Byte),
                };
                self.add_slot(format, (start_bit + mode.bits(group_start)) as u16, slot);
            }
            position += text.value::<true>(index, mode).1 as u32;
            index += 1;
        }
    }

    /// Subtracts a placeholder's value from the data, and marks the codewords that hold its group as variable. A
    /// *group* is the characters that a mode stores as one number: up to three digits, two alphanumeric characters, or
    /// one byte. `first_bit` and `slot` give the group's place in the whole bit stream.
    const fn add_slot(&mut self, format: Format, first_bit: u16, slot: Slot) {
        slot.add(&mut self.data, -(slot.value_of(format.placeholder()) as i16));

        let mut codeword = first_bit / 8;
        while codeword <= slot.last_bit / 8 {
            if !matches!(self.variable.as_slice(), [.., last] if *last >= codeword) {
                self.variable.push(codeword);
            }
            codeword += 1;
        }

        // At run time only the variable codewords are kept, so convert `last_bit` to a position among those. The group
        // ends in the variable codeword that was added last.
        let last_bit = 8 * (self.variable.len() as u16 - 1) + slot.last_bit % 8;
        self.slots.push(Slot { last_bit, ..slot });
        self.formats.push(format);
    }

    /// The variable codewords, before any field is added to them.
    pub const fn variable_codewords(&self) -> List<u8, MAX_DATA_LEN> {
        let (mut codewords, mut variable) = (List::new(0), self.variable.as_slice());
        while let [index, later @ ..] = variable {
            codewords.push(self.data[*index as usize]);
            variable = later;
        }
        codewords
    }

    /// The finished symbol in which every variable codeword is zero.
    pub const fn symbol(&self, mask: u8) -> QrBuf {
        let Ok(symbol) = self.encode(&[0; MAX_DATA_LEN]).finish(mask) else { panic!("the layout has this mask") };
        symbol
    }

    /// Runs all the encoder's steps before masking, with `codewords` as the variable codewords.
    pub(super) const fn encode(&self, codewords: &[u8]) -> Unmasked {
        let (mut data, variable) = (self.data, self.variable.as_slice());
        let mut index = 0;
        while index < variable.len() {
            data[variable[index] as usize] = codewords[index];
            index += 1;
        }
        if let Ok(message) = self.layout.interleave(data.split_at(self.layout.data_len()).0, &mut [0; MAX_CODEWORDS])
            && let Ok(unmasked) = self.layout.place(message)
        {
            return unmasked;
        }
        panic!("the buffers hold any version")
    }
}

/// The text of a template, with placeholders for its fields.
struct PlaceholderText {
    bytes: List<u8, MAX_TEXT_LEN>,
    /// For each byte, the format of its field, or `None` in fixed text.
    formats: List<Option<Format>, MAX_TEXT_LEN>,
}

impl PlaceholderText {
    const fn new(mut pieces: &[Piece<'_>]) -> Result<Self, Error> {
        let mut text = Self { bytes: List::new(0), formats: List::new(None) };
        while let [piece, later @ ..] = pieces {
            let len = match piece {
                Piece::Fixed(fixed) => fixed.len(),
                Piece::Field { width, .. } => *width as usize,
            };
            if len > MAX_TEXT_LEN - text.bytes.len() {
                return Err(Error::Invalid {
                    reason: "data too long: more than 7089 bytes; no level or version would fit, so shorten the data",
                });
            }
            let mut index = 0;
            while index < len {
                let (byte, format) = match piece {
                    Piece::Fixed(fixed) => (fixed.as_bytes()[index], None),
                    Piece::Field { format, .. } => (format.placeholder(), Some(*format)),
                };
                text.bytes.push(byte);
                text.formats.push(format);
                index += 1;
            }
            pieces = later;
        }
        Ok(text)
    }
}
