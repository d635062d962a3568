//! Seeded random templates.

use const_qr::__private::template::Format;
use const_qr::{Charset, Encoder, Level};
use fastrand::Rng;

use super::model::{Part, Value, check};
use crate::support::*;

/// Makes a field of the given width.
pub type MakeField = fn(&mut Rng, u16) -> Part;

/// A number of at most `width` digits. A third of them are the lowest or the highest that fit.
pub fn random_number(random: &mut Rng, radix: u128, width: u16) -> Value {
    let highest = radix.checked_pow(width.into()).map_or(u128::MAX, |limit| limit - 1);
    Value::Number([0, highest].get(random.usize(..6)).copied().unwrap_or_else(|| random.u128(..=highest)))
}

/// Text that a field takes in any charset. Shift JIS has no `\` and no `~`.
pub fn random_ascii(random: &mut Rng, len: u16) -> Value {
    Value::Text((0..len).map(|_| random.char('\0'..='\x7F')).map(|c| if "\\~".contains(c) { '%' } else { c }).collect())
}

pub fn field_of_fixed_width(random: &mut Rng, width: u16) -> Part {
    let (format, value) = match random.u8(..5) {
        0 => (Format::Decimal, random_number(random, 10, width)),
        1 => (Format::LowerHex, random_number(random, 16, width)),
        2 => (Format::UpperHex, random_number(random, 16, width)),
        3 => (Format::Alphanumeric, Value::Text(random_text(random, ALPHANUMERIC, width.into()))),
        _ => (Format::Text, random_ascii(random, width)),
    };
    Part::exact(format, width, value)
}

/// The parts are short, so that a field often shares a segment with its neighbours, or even a group of characters that
/// are encoded together.
pub fn random_parts(random: &mut Rng, alphabets: &[&str], field: MakeField) -> Vec<Part> {
    let part = |random: &mut Rng| {
        let longest = [2, 8, 45][random.usize(..3)];
        let (len, alphabet) = (random.u16(1..=longest), alphabets[random.usize(..alphabets.len())]);
        if random.bool() { field(random, len) } else { Part::Fixed(random_text(random, alphabet, len.into())) }
    };
    (0..random.usize(..7)).map(|_| part(random)).collect()
}

/// Holds random templates to the encoder in each charset and family, and with each FNC1 header.
pub fn check_every_option(seed: u64, field: MakeField) {
    let (mut random, plain) = (Rng::with_seed(seed), Encoder::new(Level::M));
    for (encoder, charset, alphabet) in [
        (plain, Charset::Latin1, "aéÿß1A"),
        (plain, Charset::Utf8Bare, "aé日"),
        (plain, Charset::Kanji, "点茗a"),
        (plain, Charset::Hanzi, "汉字a"),
        (plain.gs1(), Charset::Utf8, "%\x1DA1"),
        (plain.fnc1_second(37), Charset::Utf8, "%\x1DA1é"),
        (plain.micro().level(Level::L), Charset::Utf8, "a1"),
        (plain.rmqr(), Charset::Utf8, "aé1"),
        (plain.rmqr().gs1(), Charset::Utf8, "%\x1DA1"),
    ] {
        let mut parts = || random_parts(&mut random, &[ALPHANUMERIC, alphabet], field);
        let cases = (0..150).map(|_| check(encoder.charset(charset), charset, &parts()));
        assert!(cases.filter(Result::is_ok).count() > 50, "{encoder:?} {charset}");
    }
}
