//! Compares the search for the shortest segments with brute force, and tests segments that the caller chooses.

use const_qr::stages::Data;
use const_qr::{Charset, Encoder, Level, Mode, QrBuf, Segment, Version};
use fastrand::Rng;

use crate::support::*;

/// The bits that `piece` takes as one segment in its best mode. `headers` has the length of each mode's header.
fn one_segment(piece: &[char], headers: [Option<usize>; 4]) -> Option<usize> {
    let len = piece.len();
    let bodies = [
        piece.iter().all(char::is_ascii_digit).then_some(len / 3 * 10 + [0, 4, 7][len % 3]),
        piece.iter().all(|c| ALPHANUMERIC.contains(*c)).then_some(len / 2 * 11 + len % 2 * 6),
        piece.iter().all(char::is_ascii).then_some(8 * len),
        piece.iter().all(|c| !c.is_ascii()).then_some(13 * len),
    ];
    bodies.into_iter().zip(headers).filter_map(|(body, header)| Some(body? + header?)).min()
}

/// The fewest bits that `text` can take, found by trying every way to cut it into segments.
fn shortest(text: &str, headers: [Option<usize>; 4]) -> Option<usize> {
    let text: Vec<char> = text.chars().collect();
    let mut best = vec![Some(0)];
    for end in 1..=text.len() {
        best.push((0..end).filter_map(|start| Some(best[start]? + one_segment(&text[start..end], headers)?)).min());
    }
    best[text.len()]
}

#[test]
fn the_search_equals_brute_force() {
    let cases = [
        (Version::Standard(9), [Some(14), Some(13), Some(12), Some(12)], 60),
        (Version::Standard(10), [Some(16), Some(15), Some(20), Some(14)], 60),
        (Version::Standard(27), [Some(18), Some(17), Some(20), Some(16)], 60),
        (Version::Rmqr { height: 17, width: 139 }, [Some(12), Some(11), Some(11), Some(10)], 40),
        (Version::Micro(4), [Some(9), Some(8), Some(8), Some(7)], 9),
        (Version::Micro(2), [Some(5), Some(4), None, None], 9),
    ];
    let mut random = Rng::with_seed(7);
    for (version, headers, longest) in cases {
        for round in 0..1200 {
            let len = random.usize(..=longest);
            let (text, charset) = match round % 4 {
                0 => (random_text(&mut random, "111111A", len), Charset::Utf8),
                1 => (mixed_text(&mut random, len).replace(['a', 'B', '5'], "点"), Charset::Kanji),
                _ => (mixed_text(&mut random, len), Charset::Utf8),
            };
            let encoder = Encoder::default().symbol_version(version).charset(charset);
            let expected = shortest(&text, headers).filter(|bits| *bits <= version.data_bits(Level::M).unwrap());
            assert_eq!(encoder.measure(&text).ok().map(|fit| fit.used_bits()), expected, "{text} in {version}");
            // The segments that are written must be as short as the search said.
            if let Ok(plan) = encoder.plan(Data::Text(&text), &mut [0; 100]) {
                assert_eq!(Some(plan.segments().map(|span| span.bits).sum()), expected, "{text} in {version}");
            }
        }
    }
}

#[test]
fn a_switch_is_made_only_where_it_pays() {
    let encoder = Encoder::default();
    assert_eq!(modes(encoder, "AB12CD345EF"), [(Mode::Alphanumeric, "AB12CD345EF".into())]);
    assert_eq!(modes(encoder, "a12345b"), [(Mode::Byte, "a12345b".into())]);
    assert_eq!(modes(encoder, "a123456b").len(), 3);
    assert_eq!(modes(encoder, "id=1234"), [(Mode::Byte, "id=".into()), (Mode::Numeric, "1234".into())]);
}

#[test]
fn eci_numbers_take_one_two_or_three_bytes() {
    let cases = [
        (0, "00000000"),
        (127, "01111111"),
        (128, "10000000 10000000"),
        (16_383, "10111111 11111111"),
        (16_384, "11000000 01000000 00000000"),
        (999_999, "11001111 01000010 00111111"),
    ];
    for (number, bits) in cases {
        let stream = bit_stream(Encoder::default(), Data::Segments(&[Segment::eci(number)]));
        assert_eq!(stream, format!("0111{}", bits.replace(' ', "")));
    }
}

#[test]
fn segments_by_hand_are_kept_and_read_back() {
    let segments = [
        Segment::eci(9),
        Segment::bytes(b"\xC1\xC2"),
        Segment::eci(20),
        Segment::kanji("点茗"),
        Segment::alphanumeric("1"),
    ];
    let mut code = QrBuf::<200>::new();
    Encoder::default().encode_segments_into(&segments, &mut code).unwrap();
    assert_eq!(decode(&code).text(), "ΑΒ点茗1");

    let mut scratch = [];
    let plan = Encoder::default().plan(Data::Segments(&segments), &mut scratch).unwrap();
    let spans: Vec<_> = plan.segments().map(|span| (span.mode, span.bits)).collect();
    assert_eq!(spans, [(Mode::Byte, 28), (Mode::Kanji, 38), (Mode::Alphanumeric, 19)]);
    assert_eq!(plan.fit().used_bits(), 24 + 28 + 38 + 19);
}

#[test]
fn micro_qr_refuses_data_after_an_empty_numeric_segment() {
    let (empty, text) = (Segment::numeric(""), Segment::bytes(b"a"));
    let encode = |encoder: Encoder, segments: [Segment<'_>; 2]| encoder.encode_segments::<4071>(&segments);
    let (standard, micro) = (Encoder::default(), Encoder::default().micro());
    assert!(encode(micro, [empty, text]).unwrap_err().to_string().contains("the end of the data"));
    assert!(encode(micro, [text, empty]).is_ok() && encode(micro, [Segment::bytes(b""), text]).is_ok());
    assert!(encode(standard, [empty, text]).is_ok() && encode(standard.rmqr(), [empty, text]).is_ok());
}

#[test]
fn a_bad_segment_is_explained() {
    let refusal = |encoder: Encoder, segment| {
        encoder.encode_segments::<4071>(&[Segment::numeric("1"), segment]).unwrap_err().to_string()
    };
    let (standard, micro) = (Encoder::default(), Encoder::default().micro());
    assert_eq!(
        refusal(standard, Segment::numeric("12A")),
        "numeric mode lacks 'A' (U+0041) at byte 2 of its segment; put it in a byte segment"
    );
    assert!(refusal(standard, Segment::alphanumeric("Aä")).starts_with("alphanumeric mode lacks 'ä'"));
    assert!(refusal(standard, Segment::kanji("点A")).starts_with("Kanji mode lacks 'A'"));
    assert!(refusal(standard, Segment::hanzi("汉€")).starts_with("Hanzi mode lacks '€'"));
    assert_eq!(refusal(standard, Segment::eci(1_000_000)), "an ECI number must be 0 to 999999");
    assert!(refusal(micro, Segment::eci(3)).starts_with("Micro QR has no ECI"));
    assert!(refusal(micro, Segment::hanzi("汉")).starts_with("Micro QR has no Hanzi mode"));
    assert!(refusal(micro.version(2), Segment::bytes(b"1")).starts_with("the data needs byte mode"));
    assert!(refusal(standard, Segment::bytes(&[0; 20_000])).starts_with("data too long: at least 66670 bits"));
    assert!(refusal(standard, Segment::bytes(&[0; 15_999])).starts_with("data too long: at least 128034 bits"));
}

#[test]
fn on_a_tie_the_first_segment_uses_the_denser_mode() {
    // Both choices take 52 bits: a numeric and a byte segment (14 + 10 + 12 + 16), or one byte segment (12 + 40).
    assert_eq!(modes(Encoder::default(), "123ab"), [(Mode::Numeric, "123".into()), (Mode::Byte, "ab".into())]);
}
