//! Compile time: gives the encoder a text to lay out, and finds the rules that the value of each field must follow.
//!
//! The encoder splits text into segments, each in the mode (numeric, alphanumeric, byte or kanji) that makes the data
//! shortest. That choice depends only on which modes can hold each character. So each character of a field is replaced
//! by a placeholder that the same modes can hold, and a bounded field gets as many as its longest value has. The
//! version and the segments that the encoder chooses for this text then work for every value of the fields.

use super::field::{Field, Format, Repertoire, Spec};
use super::list::List;
use super::wifi;
use crate::encoder::Encoder;
use crate::input::data::Data;
use crate::payload::requirement::refuse_gs1_brackets;
use crate::segments::plan::Plan;
use crate::standard::options::{Fnc1, Options};
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::str_buf::as_str;

/// No symbol holds more bytes of text than the 7,089 digits of version 40 at level L.
pub const MAX_TEXT_LEN: usize = 7089;
/// The data codewords of version 40 at level L.
pub(super) const MAX_DATA_LEN: usize = 2956;
/// The data and check codewords of version 40.
pub const MAX_CODEWORDS: usize = 3706;

/// The memory that the encoder needs to plan any outline.
pub(super) const EMPTY_SCRATCH: [u8; MAX_TEXT_LEN.div_ceil(2)] = [0; MAX_TEXT_LEN.div_ceil(2)];

/// A part of a template.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Fixed(&'a str),
    /// A const `&str`, which becomes fixed text.
    Constant(&'a str),
    /// A const integer, which becomes fixed text.
    Integer {
        is_negative: bool,
        magnitude: u128,
    },
    Field(Spec),
}

/// The text of a template, with placeholders for its fields. There are at most `FIELDS` of them.
pub(super) struct Outline<const FIELDS: usize> {
    bytes: List<u8, MAX_TEXT_LEN>,
    /// For each byte, the format of its field, or `None` in fixed text.
    pub formats: List<Option<Format>, MAX_TEXT_LEN>,
    pub fields: List<Field, FIELDS>,
    /// Where the text's last entry starts, if it is read as Wi-Fi settings. An entry is, for example, `S:Office;`.
    wifi_entry: usize,
    ends_in_escape: bool,
}

impl<const FIELDS: usize> Outline<FIELDS> {
    pub const fn new(encoder: &Encoder, mut pieces: &[Piece<'_>]) -> Result<Self, Error> {
        let spec = Spec { format: Format::Text, width: 0, is_bounded: false };
        let mut outline = Self {
            bytes: List::new(0),
            formats: List::new(None),
            fields: List::new(Field { spec, repertoire: Repertoire::Ascii, is_wifi_value: false }),
            wifi_entry: "WIFI:".len(),
            ends_in_escape: false,
        };
        while let [piece, later @ ..] = pieces {
            const_try!(match *piece {
                Piece::Constant(text) if outline.ends_in_wifi_value() && wifi::cuts_value(text, first_text(later)) => {
                    Err(wifi::NOT_ESCAPED)
                }
                Piece::Fixed(text) | Piece::Constant(text) => outline.push_text(text),
                Piece::Integer { is_negative, magnitude } => outline.push_integer(is_negative, magnitude),
                Piece::Field(spec) => outline.push_field(spec, &encoder.options),
            });
            pieces = later;
        }
        const_try!(refuse_gs1_brackets(encoder, outline.data()));

        let (is_ascii, mut fields) = (outline.bytes.as_slice().is_ascii(), outline.fields.as_mut_slice());
        while let [field, later @ ..] = fields {
            field.repertoire = repertoire(field.spec, &encoder.options, is_ascii);
            fields = later;
        }
        Ok(outline)
    }

    /// Has the encoder choose the version and the segments. It fails if the encoder would fail on the longest values.
    pub const fn plan<'a>(&'a self, encoder: &Encoder, scratch: &'a mut [u8]) -> Result<Plan<'a>, Error> {
        encoder.plan(self.data(), scratch)
    }

    pub const fn text(&self) -> &[u8] {
        self.bytes.as_slice()
    }

    const fn data(&self) -> Data<'_> {
        Data::Text(as_str(self.text()))
    }

    const fn push_text(&mut self, text: &str) -> Result<(), Error> {
        let mut bytes = text.as_bytes();
        while let [byte, later @ ..] = bytes {
            const_try!(self.push(*byte, None));
            bytes = later;
        }
        Ok(())
    }

    const fn push_integer(&mut self, is_negative: bool, magnitude: u128) -> Result<(), Error> {
        if is_negative {
            const_try!(self.push(b'-', None));
        }
        if magnitude >= 10 {
            const_try!(self.push_integer(false, magnitude / 10));
        }
        self.push(b'0' + (magnitude % 10) as u8, None)
    }

    const fn push_field(&mut self, spec: Spec, options: &Options) -> Result<(), Error> {
        let is_wifi_value = self.ends_in_wifi_value();
        let mut count = 0;
        while count < spec.width {
            const_try!(self.push(placeholder(spec.format, options), Some(spec.format)));
            count += 1;
        }
        self.fields.push(Field { spec, repertoire: Repertoire::Ascii, is_wifi_value });
        Ok(())
    }

    const fn push(&mut self, byte: u8, format: Option<Format>) -> Result<(), Error> {
        if self.bytes.len() == MAX_TEXT_LEN {
            return Err(Error::Invalid {
                reason: "data too long: more than 7089 bytes; no level or version would fit, so shorten the data",
            });
        }
        self.bytes.push(byte);
        self.formats.push(format);
        if byte == b';' && !self.ends_in_escape {
            const_try!(self.end_wifi_entry());
        }
        self.ends_in_escape = byte == b'\\' && !self.ends_in_escape;
        Ok(())
    }

    /// Starts the next entry. Fixed text with no `:` is no entry, but the rest of a name or a key that has a `;`.
    const fn end_wifi_entry(&mut self) -> Result<(), Error> {
        let (text, formats) = (self.bytes.as_slice(), self.formats.as_slice());
        let mut index = self.wifi_entry;
        while index < text.len() && text[index] != b':' && formats[index].is_none() {
            index += 1;
        }
        if self.is_wifi() && index == text.len() && index > self.wifi_entry + 1 {
            return Err(wifi::NOT_ESCAPED);
        }
        self.wifi_entry = text.len();
        Ok(())
    }

    const fn is_wifi(&self) -> bool {
        matches!(self.bytes.as_slice(), [b'W', b'I', b'F', b'I', b':', ..])
    }

    /// Whether the text so far ends inside the name or the key of a Wi-Fi network.
    const fn ends_in_wifi_value(&self) -> bool {
        self.is_wifi() && matches!(self.bytes.as_slice().split_at(self.wifi_entry).1, [b'S' | b'P', b':', ..])
    }
}

/// The text that `pieces` start with, or `None` if they start with a field or a number.
const fn first_text<'a>(pieces: &[Piece<'a>]) -> Option<&'a str> {
    match pieces {
        [] => Some(""),
        [Piece::Fixed(text) | Piece::Constant(text), ..] => Some(text),
        _ => None,
    }
}

/// A character that needs the same mode as a field in `format`: numeric, alphanumeric or byte.
const fn placeholder(format: Format, options: &Options) -> u8 {
    match format {
        Format::Decimal => b'0',
        Format::UpperHex => b'A',
        // With FNC1, alphanumeric mode needs two characters for a `%`, so the field takes byte mode.
        Format::Alphanumeric if matches!(options.fnc1, Fnc1::None) => b'A',
        Format::Alphanumeric | Format::LowerHex | Format::Text => b'a',
    }
}

/// The characters that a text field can store without being converted.
const fn repertoire(spec: Spec, options: &Options, is_fixed_text_ascii: bool) -> Repertoire {
    match options.char_map.charset {
        Charset::Kanji if !is_fixed_text_ascii => Repertoire::ShiftJis,
        Charset::Utf8Bare if spec.is_bounded => Repertoire::Unicode,
        Charset::Utf8 if spec.is_bounded && options.family.indicators.eci != 0 => Repertoire::Unicode,
        _ => Repertoire::Ascii,
    }
}

/// The length in bits of the ECI and FNC1 headers, which come before the segments.
pub(super) const fn leading_bits(plan: &Plan<'_>) -> usize {
    let (mut bits, mut segments) = (plan.fit().used_bits(), plan.segments());
    while let Some(segment) = segments.next_span() {
        bits -= segment.bits;
    }
    bits
}
