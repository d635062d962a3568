//! Checks that any template, with any options and values, gives the encoder's modules or the encoder's error.

#![no_main]

#[path = "../../tests/api/templates/model.rs"]
mod model;

use arbitrary::Arbitrary;
use const_qr::{Charset, Encoder, Level};
use model::Part;

#[derive(Arbitrary, Debug)]
enum RawPart<'a> {
    /// A text, and how often it is repeated.
    Fixed(&'a str, u8),
    /// A value, and how many zeros it is padded with.
    Decimal(u128, u8),
    LowerHex(u128, u8),
    UpperHex(u128, u8),
    Text(&'a [u8]),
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

/// Converts the fuzzer's input to a part whose value fits the width of its field.
fn valid_part(raw: &RawPart) -> Part {
    let width = |digits: String, zeros: u8| digits.len() as u16 + u16::from(zeros);
    match *raw {
        RawPart::Fixed(text, times) => Part::Fixed(text.repeat(times.into())),
        RawPart::Decimal(value, zeros) => Part::Decimal(value, width(value.to_string(), zeros)),
        RawPart::LowerHex(value, zeros) => Part::LowerHex(value, width(format!("{value:x}"), zeros)),
        RawPart::UpperHex(value, zeros) => Part::UpperHex(value, width(format!("{value:x}"), zeros)),
        // Shift JIS has no `\` and no `~`.
        RawPart::Text(bytes) => {
            Part::Text(bytes.iter().map(|byte| char::from(byte & 0x7F)).filter(|c| !"\\~".contains(*c)).collect())
        }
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
    _ = model::check(encoder, charset == Charset::Latin1, &Vec::from_iter(case.parts.iter().map(valid_part)));
});
