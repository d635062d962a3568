//! Checks that seeded random templates of fixed width give the encoder's modules, and that rxing reads the same text
//! from them as
//! `format!` gives.

use const_qr::__private::template::fixed::Draft;
use const_qr::__private::template::{Format, Piece, Spec, choose_mask};
use const_qr::{Charset, Data, Encoder, Family, Level, Mode};
use fastrand::Rng;

use super::model::{Part, Value, check};
use super::random::{check_every_option, field_of_fixed_width, random_parts};
use crate::support::*;

#[test]
fn random_templates_give_the_encoders_modules_and_read_back() {
    let mut random = Rng::with_seed(18);
    for _ in 0..1500 {
        let encoder = Encoder::new(Level::ALL[random.usize(..4)]).boost(random.bool());
        let parts = random_parts(
            &mut random,
            &["0123456789", ALPHANUMERIC, ALPHANUMERIC, "abc/?=1A", "aé日😀"],
            field_of_fixed_width,
        );
        let code = check(encoder, Charset::Utf8, &parts).unwrap();
        assert_eq!(decoded_bytes(&code), String::from_iter(parts.iter().map(Part::text)).as_bytes(), "{parts:?}");
    }
}

#[test]
fn every_charset_family_and_fnc1_gives_the_encoders_modules() {
    check_every_option(19, field_of_fixed_width);
}

/// Between them, the fields change every block, and reach the first and the last codeword.
#[test]
fn every_version_and_level_gives_the_encoders_modules() {
    let mut random = Rng::with_seed(20);
    for layout in layouts() {
        let encoder = encoder_for(&layout).mask(random.u8(..layout.masks()));
        let capacity = |mode| layout.version().capacity(layout.level(), mode).unwrap() as u16;
        let digits = capacity(Mode::Numeric);
        let all_digits =
            Vec::from_iter((0..digits).step_by(30).map(|start| (digits - start).min(30)).map(|width| {
                Part::exact(Format::Decimal, width, Value::Number(random.u128(..10u128.pow(width.into()))))
            }));
        check(encoder, Charset::Utf8, &all_digits).unwrap();
        check(encoder, Charset::Utf8, &[Part::exact(Format::Decimal, digits + 1, Value::Number(0))]).unwrap_err();

        if layout.version().family() != Family::Micro {
            let (mut parts, mut free) = (Vec::new(), capacity(Mode::Byte));
            while free > 0 {
                let len = random.u16(1..=free.min(200));
                let width = random.u16(1..=len.min(12));
                parts.push(Part::Fixed(text_in(Mode::Byte, &mut random, (len - width).into())));
                parts.push(field_of_fixed_width(&mut random, width));
                free -= len;
            }
            check(encoder, Charset::Utf8, &parts).unwrap();
        }
    }
}

#[test]
fn the_mask_has_the_lowest_sum_over_zeros_and_another_value() {
    let encoder = Encoder::new(Level::M);
    let pieces = [Piece::Fixed("SN-"), Piece::Field(Spec { format: Format::Decimal, width: 20, is_bounded: false })];
    let draft = Draft::<20>::new(encoder, &pieces).unwrap();

    let (mut scratch, mut data, mut message) = ([0; 16], [0; 16], [0; 26]);
    let plan = encoder.plan(Data::Text("SN-00000000000000000000"), &mut scratch).unwrap();
    let message = plan.layout().interleave(plan.data_codewords(&mut data).unwrap(), &mut message).unwrap();
    let zeros = plan.layout().place::<63>(message).unwrap();
    let penalties = [0, 1, 2, 3, 4, 5, 6, 7].map(|mask| zeros.penalty(mask).unwrap().total());
    assert_eq!(draft.score_masks(0), penalties);
    assert_ne!(draft.score_masks(1), penalties);

    // Mask 2 has the lowest total, although it is the best for neither sample. Mask 5 ties, and the lower number wins.
    assert_eq!(choose_mask(&[[1, 9, 4, 9, 9, 4, 9, 9], [9, 1, 4, 9, 9, 4, 9, 9]]), 2);
}
