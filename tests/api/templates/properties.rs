//! Checks that seeded random templates give the encoder's modules, and that rxing reads the same text from them as
//! `format!` gives.

use const_qr::__private::template::{Draft, Format, Piece, choose_mask, score_masks};
use const_qr::{Charset, Data, Encoder, Family, Level, Mode};
use fastrand::Rng;

use super::model::{Part, check};
use crate::support::*;

/// A field of any format. A third of the values are the lowest or the highest that fit.
fn random_field(random: &mut Rng, width: u16) -> Part {
    let mut number = |radix: u128| {
        let highest = radix.checked_pow(width.into()).map_or(u128::MAX, |limit| limit - 1);
        [0, highest].get(random.usize(..6)).copied().unwrap_or_else(|| random.u128(..=highest))
    };
    let (decimal, hex) = (number(10), number(16));
    match random.u8(..4) {
        0 => Part::Decimal(decimal, width),
        1 => Part::LowerHex(hex, width),
        2 => Part::UpperHex(hex, width),
        // Shift JIS has no `\` and no `~`.
        _ => Part::Text(
            (0..width).map(|_| random.char('\0'..='\x7F')).map(|c| if "\\~".contains(c) { '%' } else { c }).collect(),
        ),
    }
}

/// The parts are short, so that a field often shares a segment with its neighbours, or even a group of characters that
/// are encoded together.
fn random_parts(random: &mut Rng, alphabets: &[&str]) -> Vec<Part> {
    let part = |random: &mut Rng| {
        let longest = [2, 8, 45][random.usize(..3)];
        let (len, alphabet) = (random.u16(1..=longest), alphabets[random.usize(..alphabets.len())]);
        if random.bool() { random_field(random, len) } else { Part::Fixed(random_text(random, alphabet, len.into())) }
    };
    (0..random.usize(..7)).map(|_| part(random)).collect()
}

#[test]
fn random_templates_give_the_encoders_modules_and_read_back() {
    let mut random = Rng::with_seed(18);
    for _ in 0..1500 {
        let encoder = Encoder::new(Level::ALL[random.usize(..4)]).boost(random.bool());
        let parts = random_parts(&mut random, &["0123456789", ALPHANUMERIC, ALPHANUMERIC, "abc/?=1A", "aé日😀"]);
        let code = check(encoder, false, &parts).unwrap();
        assert_eq!(decoded_bytes(&code), String::from_iter(parts.iter().map(Part::text)).as_bytes(), "{parts:?}");
    }
}

#[test]
fn every_charset_family_and_fnc1_gives_the_encoders_modules() {
    let (mut random, plain) = (Rng::with_seed(19), Encoder::new(Level::M));
    for (encoder, alphabet) in [
        (plain.charset(Charset::Latin1), "aéß1A"),
        (plain.charset(Charset::Utf8Bare), "aé日"),
        (plain.charset(Charset::Kanji), "点茗a"),
        (plain.charset(Charset::Hanzi), "汉字a"),
        (plain.gs1(), "%\x1DA1"),
        (plain.fnc1_second(37), "%\x1DA1é"),
        (plain.micro().level(Level::L), "a1"),
        (plain.rmqr(), "aé1"),
    ] {
        let is_latin1 = alphabet.contains('ß');
        let cases = (0..150).map(|_| check(encoder, is_latin1, &random_parts(&mut random, &[ALPHANUMERIC, alphabet])));
        assert!(cases.filter(Result::is_ok).count() > 50, "{encoder:?}");
    }
}

/// Between them, the fields change every block, and reach the first and the last codeword.
#[test]
fn every_version_and_level_gives_the_encoders_modules() {
    let mut random = Rng::with_seed(20);
    for layout in layouts() {
        let encoder = encoder_for(&layout).mask(random.u8(..layout.masks()));
        let capacity = |mode| layout.version().capacity(layout.level(), mode).unwrap() as u16;
        let digits = capacity(Mode::Numeric);
        let all_digits = Vec::from_iter(
            (0..digits)
                .step_by(30)
                .map(|start| (digits - start).min(30))
                .map(|width| Part::Decimal(random.u128(..10u128.pow(width.into())), width)),
        );
        check(encoder, false, &all_digits).unwrap();
        check(encoder, false, &[Part::Decimal(0, digits + 1)]).unwrap_err();

        if layout.version().family() != Family::Micro {
            let (mut parts, mut free) = (Vec::new(), capacity(Mode::Byte));
            while free > 0 {
                let len = random.u16(1..=free.min(200));
                let width = random.u16(1..=len.min(12));
                parts.push(Part::Fixed(text_in(Mode::Byte, &mut random, (len - width).into())));
                parts.push(random_field(&mut random, width));
                free -= len;
            }
            check(encoder, false, &parts).unwrap();
        }
    }
}

#[test]
fn the_mask_has_the_lowest_sum_over_zeros_and_another_value() {
    let encoder = Encoder::new(Level::M);
    let pieces = [Piece::Fixed("SN-"), Piece::Field { format: Format::Decimal, width: 20 }];
    let draft = Draft::<20>::new(encoder, &pieces).unwrap();

    let (mut scratch, mut data, mut message) = ([0; 16], [0; 16], [0; 26]);
    let plan = encoder.plan(Data::Text("SN-00000000000000000000"), &mut scratch).unwrap();
    let message = plan.layout().interleave(plan.data_codewords(&mut data).unwrap(), &mut message).unwrap();
    let zeros = plan.layout().place::<63>(message).unwrap();
    let penalties = [0, 1, 2, 3, 4, 5, 6, 7].map(|mask| zeros.penalty(mask).unwrap().total());
    assert_eq!(score_masks(&draft, 0), penalties);
    assert_ne!(score_masks(&draft, 1), penalties);

    // Mask 2 has the lowest total, although it is the best for neither sample. Mask 5 ties, and the lower number wins.
    assert_eq!(choose_mask(&[[1, 9, 4, 9, 9, 4, 9, 9], [9, 1, 4, 9, 9, 4, 9, 9]]), 2);
}
