//! Builds a template at run time, as `qr_format!` does at compile time, and compares it with the encoder.
//! The fuzz target `templates` uses this file too.

use std::net::Ipv4Addr;

use const_qr::__private::template::{
    Field, Format, MAX_CODEWORDS, MAX_TEXT_LEN, Piece, Reasons, Spec, Writer, bounded, choose_mask, fixed,
};
use const_qr::stages::Header;
use const_qr::{Charset, Data, Encoder, Error, Mode, QrBuf, Segment, Wifi, buffer_len};

const REASONS: Reasons = Reasons { misfit: "misfit", not_ascii: "not ASCII", not_escaped: "not escaped" };

/// A part of a template, with its value.
#[derive(Clone, Debug)]
pub enum Part {
    Fixed(String),
    Field(Spec, Value),
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(u128),
    Text(String),
    Escaped(String),
    Address(Ipv4Addr),
}

impl Part {
    /// A field of fixed width.
    pub fn exact(format: Format, width: u16, value: Value) -> Self {
        Part::Field(Spec { format, width, is_bounded: false }, value)
    }

    pub fn bounded(format: Format, width: u16, value: Value) -> Self {
        Part::Field(Spec { format, width, is_bounded: true }, value)
    }

    fn piece(&self) -> Piece<'_> {
        match self {
            Part::Fixed(text) => Piece::Fixed(text),
            Part::Field(spec, _) => Piece::Field(*spec),
        }
    }

    /// What `format!` gives.
    pub fn text(&self) -> String {
        match self {
            Part::Fixed(text) | Part::Field(_, Value::Text(text)) => text.clone(),
            Part::Field(_, Value::Escaped(text)) => Wifi::escape(text).to_string(),
            Part::Field(_, Value::Address(address)) => address.to_string(),
            Part::Field(spec, Value::Number(number)) => {
                let width = if spec.is_bounded { 0 } else { spec.width.into() };
                match spec.format {
                    Format::LowerHex => format!("{number:0width$x}"),
                    Format::UpperHex => format!("{number:0width$X}"),
                    _ => format!("{number:0width$}"),
                }
            }
        }
    }

    /// The text for the value that takes the most bits.
    fn costliest_text(&self, is_fnc1: bool) -> String {
        let Part::Field(spec, _) = self else { return self.text() };
        let character = match spec.format {
            Format::Decimal => "9",
            Format::UpperHex => "F",
            Format::Alphanumeric if !is_fnc1 => "F",
            _ => "f",
        };
        character.repeat(spec.width.into())
    }
}

/// Checks that the template gives the encoder's modules for the same segments and mask, or fails as the encoder does.
/// Each value must be one that its field takes. `charset` is the encoder's.
#[track_caller]
pub fn check(encoder: Encoder, charset: Charset, parts: &[Part]) -> Result<QrBuf, Error> {
    let code = fill(encoder, parts);
    let mask = code.as_ref().map_or(0, |code| code.mask());
    let expected = encode_with_same_segments(encoder, charset, parts, mask);
    let costliest = String::from_iter(parts.iter().map(|part| part.costliest_text(false)));
    if costliest.len() > MAX_TEXT_LEN || encoder.build(&costliest).is_err_and(|error| Err(error) == code) {
        // `build` also refuses GS1 data in brackets. A text past the limit is refused before the encoder sees it.
        assert!(code.is_err());
    } else {
        assert_eq!(code, expected, "{encoder:?} {parts:?}");
    }
    code
}

pub fn fill(encoder: Encoder, parts: &[Part]) -> Result<QrBuf, Error> {
    let pieces = Vec::from_iter(parts.iter().map(Part::piece));
    let values = parts.iter().filter_map(|part| if let Part::Field(_, value) = part { Some(value) } else { None });
    if parts.iter().any(|part| matches!(part, Part::Field(spec, _) if spec.is_bounded)) {
        fill_bounded(&bounded::Draft::new(encoder, &pieces)?, values)
    } else {
        fill_fixed(&fixed::Draft::new(encoder, &pieces)?, values)
    }
}

fn fill_fixed<'a>(draft: &fixed::Draft<MAX_TEXT_LEN>, values: impl Iterator<Item = &'a Value>) -> Result<QrBuf, Error> {
    let tables = fixed::Tables::<MAX_CODEWORDS>::new(draft);
    assert!(tables.codewords.len() <= draft.table_capacity());
    let template = fixed::Template::<{ buffer_len(40) }, MAX_CODEWORDS> {
        symbol: draft.symbol(choose_mask(&[draft.score_masks(1)])),
        variable: padded(draft.variable_codewords().as_slice()),
        slots: draft.slots.as_slice(),
        patch: fixed::Patch {
            codewords: tables.codewords.as_slice(),
            shapes: tables.shapes.as_slice(),
            generator: tables.generator.as_slice(),
        },
    };
    let mut fields = draft.fields.as_slice().iter().zip(values);
    template.fill(|writer| fields.try_for_each(|(field, value)| write(*field, writer, value)))
}

fn fill_bounded<'a>(
    draft: &bounded::Draft<MAX_TEXT_LEN>,
    values: impl Iterator<Item = &'a Value>,
) -> Result<QrBuf, Error> {
    let (generator, reserved) = (draft.generator(), draft.reserved());
    let template = bounded::Template::<{ buffer_len(40) }, MAX_TEXT_LEN, MAX_CODEWORDS, MAX_TEXT_LEN> {
        symbol: &draft.symbol(choose_mask(&[draft.score_masks(1)])),
        text: &padded(draft.text.as_slice()),
        places: draft.places.as_slice(),
        segments: draft.segments.as_slice(),
        stream: draft.stream,
        blocks: draft.blocks(),
        generator: generator.as_slice(),
        path: draft.path(),
        reserved: reserved.as_slice(),
    };
    let mut fields = draft.fields.as_slice().iter().zip(values);
    template.fill(|writer| {
        fields.try_for_each(|(field, value)| match value {
            Value::Address(address) => field.bounded(writer, address, REASONS),
            _ => write(*field, writer, value),
        })
    })
}

fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut array = [0; N];
    array[..bytes.len()].copy_from_slice(bytes);
    array
}

fn write(field: Field, writer: &mut impl Writer, value: &Value) -> Result<(), &'static str> {
    match value {
        Value::Number(number) => field.integer(writer, number, REASONS),
        Value::Text(text) => field.text(writer, text, REASONS),
        Value::Escaped(text) => field.text(writer, &Wifi::escape(text), REASONS),
        Value::Address(_) => panic!("only a bounded field takes an address"),
    }
}

/// Encodes the actual text, in the symbol and the segments that are best for the values that take the most bits.
fn encode_with_same_segments(encoder: Encoder, charset: Charset, parts: &[Part], mask: u8) -> Result<QrBuf, Error> {
    let is_fnc1_header = |header| matches!(header, Header::Gs1 | Header::Fnc1Second(_));
    let is_fnc1 = encoder.plan(Data::Text(""), &mut []).is_ok_and(|plan| plan.headers().any(is_fnc1_header));
    let costliest = String::from_iter(parts.iter().map(|part| part.costliest_text(is_fnc1)));
    let mut scratch = vec![0; costliest.len()];
    let plan = encoder.plan(Data::Text(&costliest), &mut scratch)?;

    // There is an item for each byte of the costliest text. A short value leaves the last ones of its field empty.
    let mut actual = parts.iter().flat_map(|part| {
        let bytes = part.text().into_bytes().into_iter().map(Some).chain(std::iter::repeat(None));
        bytes.take(part.costliest_text(is_fnc1).len())
    });
    // A `Segment` stores its bytes as they are, so escape and convert them here.
    let contents = Vec::from_iter(plan.segments().map(|span| {
        let text = String::from_utf8(actual.by_ref().take(span.input.len()).flatten().collect()).unwrap();
        let bytes: Vec<u8> = match span.mode {
            Mode::Alphanumeric if is_fnc1 => text.replace('%', "%%").replace('\x1D', "%").into(),
            Mode::Byte if charset == Charset::Latin1 => text.chars().map(|character| character as u8).collect(),
            _ => text.into(),
        };
        (span.mode, bytes)
    }));
    let segments = contents.iter().filter(|(_, bytes)| !bytes.is_empty());
    let segments = segments.map(|(mode, bytes)| match (mode, str::from_utf8(bytes)) {
        (Mode::Numeric, Ok(text)) => Segment::numeric(text),
        (Mode::Alphanumeric, Ok(text)) => Segment::alphanumeric(text),
        (Mode::Kanji, Ok(text)) => Segment::kanji(text),
        (Mode::Hanzi, Ok(text)) => Segment::hanzi(text),
        _ => Segment::bytes(bytes),
    });
    let segments = Vec::from_iter([Segment::eci(26)].into_iter().chain(segments));

    let fit = plan.fit();
    let encoder =
        encoder.boost(false).level(fit.level()).symbol_version(fit.version()).mask(fit.mask().unwrap_or(mask));
    let wants_eci = charset == Charset::Utf8 && !parts.iter().all(|part| part.text().is_ascii());
    match encoder.encode_segments(&segments) {
        Ok(code) if wants_eci => Ok(code),
        _ => encoder.encode_segments(&segments[1..]),
    }
}
