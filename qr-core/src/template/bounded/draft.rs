//! Compile time: lets the encoder lay out a template's text for the longest values, and keeps its segments.

use super::message::{Blocks, Path};
use super::stream::{Segment, Stream};
use super::text::{Place, TextWriter};
use crate::encoder::Encoder;
use crate::input::characters::Characters;
use crate::input::header::UTF8_ECI;
use crate::segments::plan::{Plan, Span};
use crate::standard::layout::Layout;
use crate::symbol::placement::zigzag::first_column;
use crate::template::field::{Field, Format};
use crate::template::list::List;
use crate::template::mask::{self, Sample, Scores};
use crate::template::outline::{EMPTY_SCRATCH, MAX_DATA_LEN, MAX_TEXT_LEN, Outline, Piece, leading_bits};
use crate::template::{remainder, symbol};
use crate::types::buffer::QrBuf;
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::mode::Mode;
use crate::types::version::buffer_len;

/// The shortest segment of the largest versions, which is one digit, takes 22 bits.
const MAX_SEGMENTS: usize = MAX_DATA_LEN * 8 / 22 + 1;

/// A template whose version, level and segments are chosen. It has at most `FIELDS` fields.
#[derive(Debug)]
pub struct Draft<const FIELDS: usize> {
    layout: Layout,
    /// The mask, if the options fix it.
    mask: Option<u8>,
    pub fields: List<Field, FIELDS>,
    pub text: List<u8, MAX_TEXT_LEN>,
    pub places: List<Place, FIELDS>,
    pub segments: List<Segment, MAX_SEGMENTS>,
    pub stream: Stream,
}

impl<const FIELDS: usize> Draft<FIELDS> {
    /// Lays out `pieces` with the options of `encoder`. It fails if the encoder would fail on the longest values.
    pub const fn new(encoder: Encoder, pieces: &[Piece<'_>]) -> Result<Self, Error> {
        let (outline, mut scratch) = (const_try!(Outline::<FIELDS>::new(&encoder, pieces)), EMPTY_SCRATCH);
        let plan = const_try!(outline.plan(&encoder, &mut scratch));
        let gap = const_try!(unused_byte(&Characters::new(&encoder.options, outline.text(), true)));
        let mut draft = Self {
            layout: plan.layout(),
            mask: plan.fit().mask(),
            fields: outline.fields,
            text: List::new(0),
            places: List::new(Place { start: 0, is_byte_mode: false }),
            segments: List::new(segment(0, 0, Mode::Byte, 0)),
            stream: stream(&encoder, &plan, gap),
        };

        // Every header is read from the encoder's own bit stream.
        let mut data = [0; MAX_DATA_LEN];
        const_try!(plan.data_codewords(&mut data));
        let (mut start_bit, mut formats, mut spans) =
            (leading_bits(&plan), outline.formats.as_slice(), plan.segments());
        if start_bit > 0 {
            draft.segments.push(segment(read_bits(&data, 0, start_bit), start_bit, Mode::Byte, 0));
        }
        while let Some(Span { mode, input, bits }) = spans.next_span() {
            let (span_formats, later_formats) = formats.split_at(input.len());
            let len = draft.add_text(mode, &Characters::new(&encoder.options, input, true), span_formats);
            let header_bits = draft.layout.size.fields.header_bits(mode) as usize;
            draft.segments.push(segment(read_bits(&data, start_bit, header_bits), header_bits, mode, len));
            (start_bit, formats) = (start_bit + bits, later_formats);
        }
        Ok(draft)
    }

    /// Adds the text of one segment, and returns how many bytes that takes.
    ///
    /// A field never crosses from one segment into the next. All its placeholders are alike, so the encoder puts them
    /// all in the denser of the two modes.
    const fn add_text(&mut self, mode: Mode, characters: &Characters<'_>, formats: &[Option<Format>]) -> usize {
        let (start, mut index) = (self.text.len(), 0);
        while index < formats.len() {
            if formats[index].is_some() {
                let width = self.fields.as_slice()[self.places.len()].spec.width as usize;
                self.places.push(Place { start: self.text.len() as u16, is_byte_mode: matches!(mode, Mode::Byte) });
                self.text.repeat(self.stream.gap, width);
                index += width;
                continue;
            }
            match (mode, characters.value::<true>(index, mode)) {
                (Mode::Kanji | Mode::Hanzi, (value, 1)) => {
                    self.text.push((value / HALF_RADIX) as u8);
                    self.text.push((value % HALF_RADIX) as u8);
                }
                (_, (value, times)) => self.text.repeat(value as u8, times as usize),
            }
            index += 1;
        }
        assert!(index == formats.len(), "a field is within one segment");
        self.text.len() - start
    }

    /// Scores the masks on sample number `number`.
    pub const fn score_masks(&self, number: u32) -> Scores {
        if let Some(mask) = self.mask {
            return mask::vote_for(mask);
        }
        let (mut text, mut sample, mut fields) = (self.text, Sample::new(number), self.fields.as_slice());
        let mut writer = TextWriter { places: self.places.as_slice(), text: text.as_mut_slice() };
        while let [Field { spec, .. }, later @ ..] = fields {
            let (mut room, is_short) = (writer.take(*spec), spec.is_bounded && number == 0);
            while room.put(sample.next(spec.format)).is_some() && !is_short {}
            fields = later;
        }
        let mut data = [0; MAX_DATA_LEN];
        self.stream.write(self.segments.as_slice(), text.as_slice(), &mut data);
        mask::score(&self.layout, &data)
    }

    /// The finished symbol in which every codeword is zero.
    pub const fn symbol(&self, mask: u8) -> QrBuf {
        symbol::masked(&self.layout, &[0; MAX_DATA_LEN], mask)
    }

    pub const fn data_len(&self) -> usize {
        self.layout.data_len()
    }

    /// The length of a buffer that can hold the text or the message.
    pub const fn shared_len(&self) -> usize {
        let (text, message) = (self.text.len(), self.layout.message_len());
        if text > message { text } else { message }
    }

    pub const fn generator(&self) -> List<u32, 8> {
        remainder::generator(&self.layout)
    }

    pub const fn blocks(&self) -> Blocks {
        let (short_len, short_count) = self.layout.short_blocks();
        Blocks {
            data_len: self.layout.data_len() as u16,
            count: self.layout.blocks() as u8,
            short_count: short_count as u8,
            short_len: short_len as u8,
            check_len: self.layout.check_len() as u8,
        }
    }

    pub const fn reserved(&self) -> List<u8, { buffer_len(40) }> {
        symbol::reserved_modules(&self.layout)
    }

    pub const fn path(&self) -> Path {
        Path {
            stride: self.layout.size.stride() as u8,
            height: self.layout.size.height,
            first_column: first_column(&self.layout) as u8,
            timing_column: self.layout.family.timing_line,
            data_bits: self.stream.data_bits,
        }
    }
}

/// The text holds bytes, so the 13 bits of a kanji are a group of two halves: 7 bits, and then 6.
const HALF_RADIX: u16 = 64;

const fn segment(header: u32, header_bits: usize, mode: Mode, len: usize) -> Segment {
    let ((radix, group_len), character_bits) = match mode {
        Mode::Kanji | Mode::Hanzi => ((HALF_RADIX as u32, 2), 6),
        _ => (mode.grouping(), mode.bits(1) - 1),
    };
    Segment {
        header,
        header_bits: header_bits as u8,
        len: len as u16,
        radix: radix as u8,
        group_len: group_len as u8,
        character_bits: character_bits as u8,
    }
}

/// A byte that can mark a gap. UTF-8 never has 0xFF. In Latin-1 that is `ÿ`, but there the fields are ASCII, so any
/// higher byte will do that the fixed text lacks.
const fn unused_byte(text: &Characters<'_>) -> Result<u8, Error> {
    let (mut is_used, mut index) = ([false; 256], 0);
    while matches!(text.char_map.charset, Charset::Latin1) && index < text.bytes.len() {
        is_used[text.value::<true>(index, Mode::Byte).0 as usize] = true;
        index += 1;
    }
    let mut byte = u8::MAX;
    while is_used[byte as usize] {
        byte -= 1;
        if byte.is_ascii() {
            return Err(Error::Invalid {
                reason: "a template with a bounded field cannot have all of Latin-1 in its text; use charset utf8",
            });
        }
    }
    Ok(byte)
}

const fn stream(encoder: &Encoder, plan: &Plan<'_>, gap: u8) -> Stream {
    let layout = plan.layout();
    let indicator = layout.family.indicators.eci;
    let is_utf8 = matches!(encoder.options.char_map.charset, Charset::Utf8);
    let (eci, eci_bits) = if is_utf8 && indicator != 0 && !plan.data.headers.utf8_eci {
        ((indicator as u16) << 8 | UTF8_ECI as u16, layout.size.fields.indicator_bits + 8)
    } else {
        (0, 0)
    };
    Stream {
        gap,
        data_bits: layout.data_bits() as u16,
        terminator_bits: layout.size.fields.terminator_bits,
        eci,
        eci_bits,
    }
}

const fn read_bits(data: &[u8], start: usize, len: usize) -> u32 {
    let (mut value, mut bit) = (0, start);
    while bit < start + len {
        value = value << 1 | (data[bit / 8] >> (7 - bit % 8) & 1) as u32;
        bit += 1;
    }
    value
}
