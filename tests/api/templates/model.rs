//! Builds a template at run time, as `qr_format!` does at compile time, and compares it with the encoder.
//! The fuzz target `templates` uses this file too.

use const_qr::__private::template::{
    Draft, Format, MAX_CODEWORDS, MAX_TEXT_LEN, Patch, Piece, Tables, Template, choose_mask, score_masks,
};
use const_qr::stages::Header;
use const_qr::{Data, Encoder, Error, Mode, QrBuf, Segment};

/// A part of a template, with its value.
#[derive(Clone, Debug)]
pub enum Part {
    Fixed(String),
    Decimal(u128, u16),
    LowerHex(u128, u16),
    UpperHex(u128, u16),
    Text(String),
}

impl Part {
    fn piece(&self) -> Piece<'_> {
        let (format, width) = match *self {
            Part::Fixed(ref text) => return Piece::Fixed(text),
            Part::Decimal(_, width) => (Format::Decimal, width),
            Part::LowerHex(_, width) => (Format::LowerHex, width),
            Part::UpperHex(_, width) => (Format::UpperHex, width),
            Part::Text(ref text) => (Format::Text, text.len() as u16),
        };
        Piece::Field { format, width }
    }

    /// What `format!` gives.
    pub fn text(&self) -> String {
        match *self {
            Part::Fixed(ref text) | Part::Text(ref text) => text.clone(),
            Part::Decimal(value, width) => format!("{value:00$}", width.into()),
            Part::LowerHex(value, width) => format!("{value:00$x}", width.into()),
            Part::UpperHex(value, width) => format!("{value:00$X}", width.into()),
        }
    }

    /// The text for the value that takes the most bits.
    fn costliest_text(&self) -> String {
        match self.piece() {
            Piece::Fixed(text) => text.into(),
            Piece::Field { format: Format::Decimal, width } => "9".repeat(width.into()),
            Piece::Field { format: Format::UpperHex, width } => "F".repeat(width.into()),
            Piece::Field { width, .. } => "f".repeat(width.into()),
        }
    }
}

/// Checks that the template gives the encoder's modules for the same segments and mask, or fails as the encoder does.
/// Each value must fit its field. `is_latin1` says whether the encoder's charset is Latin-1.
#[track_caller]
pub fn check(encoder: Encoder, is_latin1: bool, parts: &[Part]) -> Result<QrBuf, Error> {
    let code = fill(encoder, parts);
    let mask = code.as_ref().map_or(0, |code| code.mask());
    let expected = encode_with_same_segments(encoder, is_latin1, parts, mask);
    if parts.iter().map(|part| part.text().len()).sum::<usize>() > MAX_TEXT_LEN {
        // A template this long is refused before the encoder sees it, so the two errors differ.
        assert!(code.is_err() && expected.is_err());
    } else {
        assert_eq!(code, expected, "{encoder:?} {parts:?}");
    }
    code
}

fn fill(encoder: Encoder, parts: &[Part]) -> Result<QrBuf, Error> {
    let draft = Draft::<MAX_TEXT_LEN>::new(encoder, &Vec::from_iter(parts.iter().map(Part::piece)))?;
    let tables = Tables::<MAX_CODEWORDS>::new(&draft);
    assert!(tables.codewords.len() <= draft.table_capacity());
    let mut variable = draft.variable_codewords().as_slice().to_vec();
    variable.resize(MAX_CODEWORDS, 0);
    let template = Template::<4071, MAX_CODEWORDS> {
        symbol: draft.symbol(choose_mask(&[score_masks(&draft, 1)])),
        variable: variable.try_into().unwrap(),
        slots: draft.slots.as_slice(),
        is_shift_jis: draft.is_shift_jis,
        patch: Patch {
            codewords: tables.codewords.as_slice(),
            shapes: tables.shapes.as_slice(),
            generator: tables.generator.as_slice(),
        },
    };
    template.fill(|fields| {
        parts.iter().try_for_each(|part| match *part {
            Part::Fixed(_) => Ok(()),
            Part::Decimal(value, width) => fields.decimal(&value, width.into(), "decimal"),
            Part::LowerHex(value, width) => fields.lower_hex(&value, width.into(), "lower hex"),
            Part::UpperHex(value, width) => fields.upper_hex(&value, width.into(), "upper hex"),
            Part::Text(ref text) => fields.text(text, text.len(), "text"),
        })
    })
}

/// Encodes the actual text, cut into the segments that are shortest for the values that take the most bits.
fn encode_with_same_segments(encoder: Encoder, is_latin1: bool, parts: &[Part], mask: u8) -> Result<QrBuf, Error> {
    let (text, costliest) = (String::from_iter(parts.iter().map(Part::text)), parts.iter().map(Part::costliest_text));
    let (costliest, mut scratch) = (String::from_iter(costliest), vec![0; text.len()]);
    let plan = encoder.plan(Data::Text(&costliest), &mut scratch)?;
    let is_fnc1 = plan.headers().any(|header| matches!(header, Header::Gs1 | Header::Fnc1Second(_)));

    // A `Segment` stores its bytes as they are, so escape and convert them here.
    let mut rest = text.as_str();
    let contents = Vec::from_iter(plan.segments().map(|span| {
        let text;
        (text, rest) = rest.split_at(span.input.len());
        let bytes: Vec<u8> = match span.mode {
            Mode::Alphanumeric if is_fnc1 => text.replace('%', "%%").replace('\x1D', "%").into(),
            Mode::Byte if is_latin1 => text.chars().map(|character| character as u8).collect(),
            _ => text.into(),
        };
        (span.mode, bytes)
    }));
    let eci = plan.headers().find(|header| *header == Header::Eci(26)).map(|_| Segment::eci(26));
    let segments = contents.iter().map(|(mode, bytes)| match (mode, str::from_utf8(bytes)) {
        (Mode::Numeric, Ok(text)) => Segment::numeric(text),
        (Mode::Alphanumeric, Ok(text)) => Segment::alphanumeric(text),
        (Mode::Kanji, Ok(text)) => Segment::kanji(text),
        (Mode::Hanzi, Ok(text)) => Segment::hanzi(text),
        _ => Segment::bytes(bytes),
    });
    encoder.mask(plan.fit().mask().unwrap_or(mask)).encode_segments(&Vec::from_iter(eci.into_iter().chain(segments)))
}
