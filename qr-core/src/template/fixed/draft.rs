//! Compile time: lets the encoder lay out a template's text, and finds the bits of each field.

use super::slots::Slot;
use crate::encoder::Encoder;
use crate::input::characters::Characters;
use crate::standard::layout::Layout;
use crate::template::field::{Field, Format};
use crate::template::list::List;
use crate::template::mask::{self, Sample, Scores};
use crate::template::outline::{EMPTY_SCRATCH, MAX_DATA_LEN, Outline, Piece, leading_bits};
use crate::template::symbol;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;
use crate::types::mode::Mode;

/// A template whose version, level and segments are chosen. Its fields have at most `SLOTS` characters together.
#[derive(Debug)]
pub struct Draft<const SLOTS: usize> {
    pub(super) layout: Layout,
    /// The mask, if the options fix it.
    mask: Option<u8>,
    /// All data codewords, with 0 as the value of each character of a field.
    data: [u8; MAX_DATA_LEN],
    /// The index in `data` of each *variable* codeword, which is one that a field can change. The indices are in
    /// ascending order.
    pub(super) variable: List<u16, MAX_DATA_LEN>,
    /// The format of the field that each slot belongs to.
    formats: List<Format, SLOTS>,
    pub slots: List<Slot, SLOTS>,
    pub fields: List<Field, SLOTS>,
}

impl<const SLOTS: usize> Draft<SLOTS> {
    /// Lays out `pieces` with the options of `encoder`. It fails if the encoder would fail on the same text and
    /// options.
    pub const fn new(encoder: Encoder, pieces: &[Piece<'_>]) -> Result<Self, Error> {
        let (outline, mut scratch) = (const_try!(Outline::<SLOTS>::new(&encoder, pieces)), EMPTY_SCRATCH);
        let plan = const_try!(outline.plan(&encoder, &mut scratch));
        let mut draft = Self {
            layout: plan.layout(),
            mask: plan.fit().mask(),
            data: [0; MAX_DATA_LEN],
            variable: List::new(0),
            formats: List::new(Format::Text),
            slots: List::new(Slot { last_bit: 0, weight: 0, is_byte_mode: false }),
            fields: outline.fields,
        };
        const_try!(plan.data_codewords(&mut draft.data));

        let (mut end_bit, mut formats, mut segments) =
            (leading_bits(&plan), outline.formats.as_slice(), plan.segments());
        while let Some(segment) = segments.next_span() {
            let (segment_formats, later_formats) = formats.split_at(segment.input.len());
            (end_bit, formats) = (end_bit + segment.bits, later_formats);
            let characters = Characters::new(&encoder.options, segment.input, true);
            draft.add_segment(segment.mode, &characters, segment_formats, end_bit as u32);
        }
        Ok(draft)
    }

    /// Subtracts each placeholder from the data, and adds a slot for it. The segment ends at `end_bit` of the stream.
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
                slot.add(&mut self.data, -(text.value::<true>(index, mode).0 as i16));
                self.add_slot(format, (start_bit + mode.bits(group_start)) as u16, slot);
            }
            position += text.value::<true>(index, mode).1 as u32;
            index += 1;
        }
    }

    /// Adds a slot, and marks the codewords that hold its group as variable. A *group* is the characters that a mode
    /// stores as one number: up to three digits, two alphanumeric characters, or one byte. `first_bit` and `slot` give
    /// the group's place in the whole bit stream.
    const fn add_slot(&mut self, format: Format, first_bit: u16, slot: Slot) {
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

    /// Scores the masks on sample number `sample`.
    pub const fn score_masks(&self, sample: u32) -> Scores {
        if let Some(mask) = self.mask {
            return mask::vote_for(mask);
        }
        let (mut codewords, mut sample) = (self.variable_codewords(), Sample::new(sample));
        let (slots, formats, mut index) = (self.slots.as_slice(), self.formats.as_slice(), 0);
        while index < slots.len() {
            slots[index].write(codewords.as_mut_slice(), sample.next(formats[index]));
            index += 1;
        }
        mask::score(&self.layout, &self.data_with(codewords.as_slice()))
    }

    /// The finished symbol in which every variable codeword is zero.
    pub const fn symbol(&self, mask: u8) -> QrBuf {
        symbol::masked(&self.layout, &self.data_with(&[0; MAX_DATA_LEN]), mask)
    }

    /// All data codewords, with `codewords` as the variable ones.
    const fn data_with(&self, codewords: &[u8]) -> [u8; MAX_DATA_LEN] {
        let (mut data, variable) = (self.data, self.variable.as_slice());
        let mut index = 0;
        while index < variable.len() {
            data[variable[index] as usize] = codewords[index];
            index += 1;
        }
        data
    }
}
