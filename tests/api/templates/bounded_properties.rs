//! Checks that seeded random templates with bounded fields give the encoder's modules, and that rxing reads the same
//! text from them as `format!` gives.

use const_qr::__private::template::Format;
use const_qr::{Charset, Encoder, Error, Level, Mode};
use fastrand::Rng;

use super::model::{Part, Value, check, fill};
use super::random::{check_every_option, field_of_fixed_width, random_ascii, random_number, random_parts};
use crate::support::*;

/// A field whose value is ASCII. Two thirds of them are bounded.
fn ascii_field(random: &mut Rng, width: u16) -> Part {
    let (len, digits) = ([0, width, random.u16(..=width)][random.usize(..3)], random.u16(1..=width));
    let text_format = [Format::Text, Format::Alphanumeric][random.usize(..2)];
    let (format, value) = match random.u8(..9) {
        0 => (text_format, random_number(random, 10, digits)),
        1 => (Format::LowerHex, random_number(random, 16, digits)),
        2 => (Format::UpperHex, random_number(random, 16, digits)),
        3 if width >= 15 => (text_format, Value::Address([(); 4].map(|()| random.u8(..) >> random.u8(..8)).into())),
        3 | 4 => (Format::Alphanumeric, Value::Text(random_text(random, ALPHANUMERIC, len.into()))),
        5 => (Format::Text, random_ascii(random, len)),
        _ => return field_of_fixed_width(random, width),
    };
    Part::bounded(format, width, value)
}

fn any_field(random: &mut Rng, width: u16) -> Part {
    let len = random.usize(..=usize::from(width / 4));
    match random.u8(..4) {
        0 => Part::bounded(Format::Text, width, Value::Text(random_text(random, "aé日😀", len))),
        1 => Part::bounded(Format::Text, width, Value::Escaped(random_text(random, "a\\;,:\"é", len))),
        _ => ascii_field(random, width),
    }
}

#[test]
fn random_templates_give_the_encoders_modules_and_read_back() {
    let mut random = Rng::with_seed(21);
    for _ in 0..1500 {
        let encoder = Encoder::new(Level::ALL[random.usize(..4)]).boost(random.bool());
        let parts = random_parts(&mut random, &["0123456789", ALPHANUMERIC, "abc/?=1A", "aé日😀"], any_field);
        let code = check(encoder, Charset::Utf8, &parts).unwrap();
        assert_eq!(decoded_bytes(&code), String::from_iter(parts.iter().map(Part::text)).as_bytes(), "{parts:?}");
    }
}

#[test]
fn every_charset_family_and_fnc1_gives_the_encoders_modules() {
    check_every_option(22, ascii_field);
}

/// Every length is tried up to a capacity of 150. In larger symbols, so are the lengths at both ends, and one between.
#[test]
fn every_version_level_and_length_gives_the_encoders_modules() {
    let mut random = Rng::with_seed(23);
    for layout in layouts() {
        let encoder = encoder_for(&layout).mask(random.u8(..layout.masks()));
        for (format, mode) in [(Format::Text, Mode::Byte), (Format::Alphanumeric, Mode::Alphanumeric)] {
            let Some(bound) = layout.version().capacity(layout.level(), mode) else { continue };
            let between = random.usize(..bound);
            for len in (0..=bound).filter(|len| bound <= 150 || [0, between, bound].contains(len)) {
                let value = Value::Text(text_in(mode, &mut random, len));
                check(encoder, Charset::Utf8, &[Part::bounded(format, bound as u16, value)]).unwrap();
            }
            let field = |bound, len| [Part::bounded(format, bound as u16, Value::Text("A".repeat(len)))];
            assert!(matches!(fill(encoder, &field(bound, bound + 1)), Err(Error::Invalid { reason: "misfit", .. })));
            assert!(fill(encoder, &field(bound + 1, 0)).is_err());
        }
    }
}

/// The longest of these values leave no room for the ECI.
#[test]
fn text_beyond_ascii_fits_at_every_length() {
    for encoder in [Encoder::new(Level::M), Encoder::new(Level::M).rmqr(), Encoder::new(Level::H).gs1()] {
        for (bound, len) in (40..=62).flat_map(|bound| (2..=bound).map(move |len| (bound, len))) {
            let value = Value::Text(format!("é{}", "a".repeat(len - 2)));
            check(encoder.mask(0), Charset::Utf8, &[Part::bounded(Format::Text, bound as u16, value)]).unwrap();
        }
    }
}
