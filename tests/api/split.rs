use const_qr::{Charset, Encoder, Level, Parts, QrBuf, Version};
use fastrand::Rng;

use crate::support::*;

/// Checks the Structured Append header of each part, and returns the bytes of each.
fn read(parts: &Parts) -> Vec<Vec<u8>> {
    let codes: Vec<QrBuf> = (0..parts.count()).map(|index| parts.encode(index).unwrap()).collect();
    let pieces: Vec<Vec<u8>> = codes.iter().map(|code| decoded_bytes(code)).collect();
    let parity = pieces.iter().flatten().fold(0, |parity, byte| parity ^ byte);
    for (index, code) in codes.iter().enumerate() {
        let header = decode(code).structuredAppend().clone();
        assert_eq!((header.index, header.count, header.id), (index as i32, codes.len() as i32, parity.to_string()));
        assert_eq!(code.version(), codes[0].version());
    }
    pieces
}

#[test]
fn the_header_is_counted_and_the_parts_are_even() {
    let encoder = Encoder::new(Level::L).version(5);
    let lens = |len| read(&encoder.split_bytes(&vec![b'a'; len]).unwrap()).iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!(lens(208), [104, 104]);
    assert_eq!(lens(209), [70, 70, 69]);
    assert_eq!(lens(107), [54, 53]);
    assert_eq!(lens(16 * 104), [104; 16]);
}

#[test]
fn the_parts_shrink_to_the_version_that_they_need() {
    let text = "a".repeat(209);
    let parts = Encoder::new(Level::L).max_version(5).split(&text).unwrap();
    assert_eq!(parts.measure(0).unwrap().version(), Version::Standard(4));
}

#[test]
fn data_that_fits_one_symbol_has_no_header() {
    let (encoder, text) = (Encoder::new(Level::L).version(5), "a".repeat(106));
    for text in [&text, ""] {
        let parts = encoder.split(text).unwrap();
        assert_eq!((parts.count(), parts.encode(0).unwrap()), (1, encoded(encoder, text)));
        assert!(parts.measure(1).unwrap_err().to_string().starts_with("there is no such part"));
    }
}

#[test]
fn text_is_cut_between_characters_into_the_fewest_parts() {
    let mut random = Rng::with_seed(10);
    for _ in 0..150 {
        let len = random.usize(100..250);
        let text = mixed_text(&mut random, len).replace('a', "ä").replace('C', "🦀") + "ß";
        let encoder = Encoder::default().max_version(random.u8(3..5));
        let pieces = read(&encoder.split(&text).unwrap());
        assert_eq!(pieces.iter().map(|piece| str::from_utf8(piece).unwrap()).collect::<String>(), text);

        // Filling each part greedily also gives the fewest parts. The Structured Append and ECI headers take 32 bits.
        let fits = |piece: &str| {
            encoder.charset(Charset::Utf8Bare).measure(piece).is_ok_and(|fit| {
                let roomiest = encoder.measure(&"a".repeat(62)).map_or(352, |_| 512);
                fit.used_bits() + 32 <= roomiest
            })
        };
        let (mut rest, mut fewest) = (text.as_str(), 0);
        while !rest.is_empty() {
            let end = (1..=rest.len()).rfind(|end| rest.is_char_boundary(*end) && fits(&rest[..*end])).unwrap();
            (rest, fewest) = (&rest[end..], fewest + 1);
        }
        assert_eq!(pieces.len(), fewest, "{text}");
    }
}

#[test]
fn parity_is_over_the_bytes_of_the_charset() {
    let cases = [(Charset::Kanji, "点茗ア漾A1"), (Charset::Hanzi, "汉字，啊A"), (Charset::Latin1, "Größe")];
    for (charset, text) in cases {
        assert!(read(&Encoder::default().version(2).charset(charset).split(&text.repeat(9)).unwrap()).len() > 1);
        for character in text.chars() {
            let text = character.to_string().repeat(71);
            assert!(read(&Encoder::default().version(2).charset(charset).split(&text).unwrap()).len() > 1);
        }
    }
}

#[test]
fn the_most_that_sixteen_symbols_hold() {
    let digits = "7".repeat(16 * 7083);
    assert_eq!(read(&Encoder::new(Level::L).split(&digits).unwrap()).concat(), digits.as_bytes());
}

#[test]
fn what_cannot_be_split_is_explained() {
    let refusal = |encoder: Encoder, len| encoder.split(&"a".repeat(len)).unwrap_err().to_string();
    assert_eq!(
        refusal(Encoder::new(Level::L).version(5), 16 * 104 + 1),
        "data too long: it needs more than 16 symbols of version 5 at level L, and Structured Append \
         joins at most 16; allow a larger version, or shorten the data"
    );
    assert!(refusal(Encoder::default(), 1_000_000).ends_with("at most 16; lower the level, or shorten the data"));
    assert!(refusal(Encoder::default().rmqr(), 1).starts_with("rMQR has no Structured Append"));
    assert!(refusal(Encoder::default().mask(9), 1).starts_with("no mask 9"));
    assert!(Encoder::default().charset(Charset::Latin1).split("€").is_err());
}

/// The fewest symbols of exactly `version`, over every way to cut `text` between characters.
fn fewest_by_brute_force(encoder: Encoder, version: u8, text: &str) -> usize {
    const HEADER_BITS: usize = 20;
    let cuts: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let fits = |part| encoder.version(version).measure(part).is_ok_and(|fit| fit.free_bits() >= HEADER_BITS);
    // Each part ends at the furthest cut that fits. That is optimal, because a shorter part never takes more bits.
    let (mut reached, mut count) = (0, 0);
    while reached + 1 < cuts.len() {
        let from = cuts[reached];
        (reached, count) = (reached + cuts[reached + 1..].partition_point(|&to| fits(&text[from..to])), count + 1);
    }
    count
}

#[test]
fn the_count_is_the_fewest_of_any_version_and_all_parts_share_one() {
    let mut random = Rng::with_seed(11);
    let mut below_the_greatest = 0;
    for round in 0..240 {
        let greatest = if round % 8 == 0 { random.u8(26..=28) } else { random.u8(9..=11) };
        let level = Level::ALL[random.usize(..4)];
        let encoder = Encoder::new(level).charset(Charset::Kanji);
        // The text starts with short segments, for which the length of a header matters most. Mixed text may follow.
        let bits = Version::Standard(greatest).data_bits(level).unwrap() * random.usize(90..400) / 100;
        let short = random.usize(bits / 2..=bits * 3 / 2).min(bits);
        let unit = ["点a", "点a点1", "茗A", "点点aa"][random.usize(..4)];
        let text = unit.repeat(short / (15 * unit.len())) + &mixed_text(&mut random, (bits - short) / 8);

        let parts = encoder.max_version(greatest).split(&text).unwrap();
        if encoder.max_version(greatest).measure(&text).is_ok() {
            assert_eq!(parts.count(), 1);
            continue;
        }
        let counts =
            [greatest - 3, greatest - 2, greatest - 1, greatest].map(|v| fewest_by_brute_force(encoder, v, &text));
        assert_eq!(Some(&parts.count()), counts.iter().min(), "{level} up to {greatest}: {text}");
        assert_eq!(encoding_rs::SHIFT_JIS.decode(&read(&parts).concat()).0, text);
        if parts.count() < counts[3] {
            below_the_greatest += 1;
        } else {
            // If a smaller version needs no fewer symbols, the result is the same as for the greatest version.
            assert_eq!(read(&parts), read(&encoder.version(greatest).split(&text).unwrap()));
        }
    }
    assert!(below_the_greatest > 0);
}

#[test]
fn wider_count_fields_do_not_add_a_symbol() {
    let (encoder, text) = (Encoder::new(Level::L).charset(Charset::Kanji), "点a".repeat(79));
    assert_eq!([9, 10].map(|greatest| read(&encoder.max_version(greatest).split(&text).unwrap()).len()), [2, 2]);
    assert_eq!(encoder.version(10).split(&text).unwrap().count(), 3);

    // This text fits in sixteen symbols only with the shorter character count fields of versions up to 9.
    let text = "点a".repeat(16 * 40);
    assert_eq!(read(&encoder.max_version(10).split(&text).unwrap()).len(), 16);
    assert!(encoder.version(10).split(&text).is_err());
}

#[test]
fn all_parts_share_a_version_even_if_one_does_not_fit_the_next_larger() {
    let encoder = Encoder::new(Level::L).charset(Charset::Kanji).max_version(11);
    for (pairs, letters) in (30..40).flat_map(|pairs| (295..310).map(move |letters| (pairs, letters))) {
        let (pairs, letters) = ("点a".repeat(pairs), "a".repeat(letters));
        for text in [pairs.clone() + &letters, letters + &pairs] {
            let parts = encoder.split(&text).unwrap();
            let version = |index| parts.measure(index).unwrap().version();
            assert!((1..parts.count()).all(|index| version(index) == version(0)), "{text}");
        }
    }
}
