use const_qr::stages::Data;
use const_qr::{Encoder, Mode, Segment};
use fastrand::Rng;

use crate::support::*;

#[test]
fn percent_and_the_separator_round_trip() {
    let mut random = Rng::with_seed(9);
    let fixed = ["10X%Y\x1D17301231", "\x1D%", "\x1D\x1D", "%\x1D", "%%", "%", "AB\x1D"].map(String::from);
    let varied = (0..500).map(|round| random_text(&mut random, "%\x1DAAAB11a", 1 + round % 30));
    for text in fixed.into_iter().chain(varied) {
        let encoder = Encoder::default().gs1();
        let code = encoded(encoder, &text);
        let spans = modes(encoder, &text);
        // rxing misreads the escape `%%`, so it is not given those symbols. Here they are checked against clause
        // 7.4.8.2 of the standard, and zxing-cpp and ZBar read such symbols in scripts/check/reader_support.py.
        if !spans.iter().any(|(mode, span)| *mode == Mode::Alphanumeric && span.contains('%')) {
            assert_eq!(decoded_bytes(&code), text.as_bytes());
        }
        let escaped: Vec<String> = spans.iter().map(|(_, span)| span.replace('%', "%%").replace('\x1D', "%")).collect();
        let by_hand = spans.iter().zip(&escaped).map(|((mode, span), escaped)| match mode {
            Mode::Alphanumeric => {
                assert_eq!(escaped.replace("%%", "?").replace('%', "\x1D").replace('?', "%"), *span);
                Segment::alphanumeric(escaped)
            }
            Mode::Numeric => Segment::numeric(span),
            _ => Segment::bytes(span.as_bytes()),
        });
        assert_eq!(code, encoder.encode_segments::<500>(&by_hand.collect::<Vec<_>>()).unwrap());
    }
}

#[test]
fn percent_and_the_separator_stay_alphanumeric_where_that_is_shorter() {
    let encoder = Encoder::default().gs1();
    assert_eq!(modes(encoder, "AB%CD\x1DEF"), [(Mode::Alphanumeric, "AB%CD\x1DEF".into())]);
    assert_eq!(encoder.measure("AB%CD\x1DEF").unwrap().used_bits(), 4 + 13 + 50);
    assert_eq!(modes(encoder, "%%%%"), [(Mode::Byte, "%%%%".into())]);
    assert_eq!(modes(Encoder::default().rmqr(), "%%%%"), [(Mode::Alphanumeric, "%%%%".into())]);
}

#[test]
fn readers_see_whether_fnc1_is_in_first_or_second_position() {
    for family in [Encoder::default(), Encoder::default().rmqr()] {
        let read = |encoder| decode(&encoded(encoder, "0104912345123459"));
        assert_eq!(read(family.gs1()).symbologyIdentifier(), "]Q3");
        assert_eq!(read(family.fnc1_second(37)).symbologyIdentifier(), "]Q5");
        assert_eq!(read(family.fnc1_second(37)).text(), "370104912345123459");
        assert_eq!(read(family.fnc1_second(b'a' + 100)).text(), "a0104912345123459");
        assert_eq!(
            family.fnc1_second(0).measure("").unwrap().used_bits(),
            family.gs1().measure("").unwrap().used_bits() + 8
        );
    }
    assert!(refusal(Encoder::default().fnc1_second(100), "").starts_with("the FNC1 application indicator must be"));
}

#[test]
fn fnc1_follows_the_eci() {
    let encoder = Encoder::default().gs1();
    assert!(bit_stream(encoder, Data::Text("ä")).starts_with("0111000110100101"));
    assert_eq!(bit_stream(encoder, Data::Segments(&[Segment::eci(26)])), "0111000110100101");
    assert!(bit_stream(encoder, Data::Segments(&[Segment::numeric("1")])).starts_with("01010001"));
}

#[test]
fn without_fnc1_the_separator_is_a_plain_byte() {
    let text = "ABCDEFGH\x1DIJKLMNOP";
    assert_eq!(decoded_bytes(&encoded(Encoder::default().rmqr(), text)), text.as_bytes());
}
