//! Checks that any template, with any options and values, gives the encoder's modules or the encoder's error.

#![no_main]

#[path = "../../tests/api/templates/model.rs"]
mod model;

use arbitrary::Arbitrary;
use const_qr::__private::template::Format;
use const_qr::{Charset, Encoder, Level};
use model::{Part, Value};

#[derive(Arbitrary, Debug)]
enum RawPart<'a> {
    /// A text, and how often it is repeated.
    Fixed(&'a str, u8),
    /// A value, whether its field is bounded, and how much wider than the value the field is.
    Field(RawValue<'a>, bool, u8),
}

#[derive(Arbitrary, Debug)]
enum RawValue<'a> {
    Decimal(u128),
    LowerHex(u128),
    UpperHex(u128),
    Alphanumeric(&'a [u8]),
    Text(&'a str),
    Escaped(&'a str),
    Address([u8; 4]),
}

#[derive(Arbitrary, Debug)]
struct Case<'a> {
    level: u8,
    charset: u8,
    /// Selects a family of symbols, or an FNC1 header.
    kind: u8,
    min_version: Option<u8>,
    mask: Option<u8>,
    boost: bool,
    parts: Vec<RawPart<'a>>,
}

const ALPHANUMERIC: &[u8; 45] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

/// Converts the fuzzer's input to a part whose value its field takes.
fn valid_part(raw: &RawPart, takes_unicode: bool) -> Part {
    let (value, is_bounded, spare) = match *raw {
        // A template that starts like this would have the rules of Wi-Fi.
        RawPart::Fixed(text, times) => return Part::Fixed(text.replace('W', "w").repeat(times.into())),
        RawPart::Field(ref value, is_bounded, spare) => (value, is_bounded, spare),
    };
    // Shift JIS has no `\` and no `~`.
    let is_taken = |c: &char| takes_unicode && is_bounded || c.is_ascii() && !"\\~".contains(*c);
    let (format, value) = match *value {
        RawValue::Decimal(number) => (if is_bounded { Format::Text } else { Format::Decimal }, Value::Number(number)),
        RawValue::LowerHex(number) => (Format::LowerHex, Value::Number(number)),
        RawValue::UpperHex(number) => (Format::UpperHex, Value::Number(number)),
        RawValue::Alphanumeric(bytes) => {
            let text = bytes.iter().map(|&byte| char::from(ALPHANUMERIC[usize::from(byte) % 45]));
            (Format::Alphanumeric, Value::Text(text.collect()))
        }
        RawValue::Escaped(text) if takes_unicode => {
            (Format::Text, Value::Escaped(text.chars().filter(is_taken).collect()))
        }
        RawValue::Text(text) | RawValue::Escaped(text) => {
            (Format::Text, Value::Text(text.chars().filter(is_taken).collect()))
        }
        RawValue::Address(octets) if is_bounded => (Format::Text, Value::Address(octets.into())),
        RawValue::Address(_) => return Part::Fixed(String::new()),
    };
    let len = Part::bounded(format, 0, value.clone()).text().len() as u16;
    match (is_bounded, &value) {
        (true, _) => Part::bounded(format, (len + u16::from(spare)).max(1), value),
        (false, Value::Number(_)) => Part::exact(format, len + u16::from(spare), value),
        (false, _) if len == 0 => Part::Fixed(String::new()),
        (false, _) => Part::exact(format, len, value),
    }
}

libfuzzer_sys::fuzz_target!(|case: Case| {
    let charset = Charset::ALL[usize::from(case.charset % 5)];
    let encoder = Encoder::new(Level::ALL[usize::from(case.level % 4)]).charset(charset).boost(case.boost);
    let encoder = match case.kind % 8 {
        1 => encoder.micro(),
        2 => encoder.rmqr(),
        3 => encoder.gs1(),
        4 => encoder.fnc1_second(case.kind / 8),
        _ => encoder,
    };
    let encoder = case.min_version.map_or(encoder, |version| encoder.min_version(version % 42));
    let encoder = case.mask.map_or(encoder, |mask| encoder.mask(mask % 9));
    let takes_unicode = charset == Charset::Utf8Bare || charset == Charset::Utf8 && case.kind % 8 != 1;
    _ = model::check(encoder, charset, &Vec::from_iter(case.parts.iter().map(|part| valid_part(part, takes_unicode))));
});
