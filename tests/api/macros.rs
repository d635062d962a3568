//! The proc macro, const evaluation and run time give the same symbol.

use const_qr::{Charset, Encoder, Error, Level, Qr, QrBuf, Segment, Version, buffer_len, encode, encode_bytes, qr};

use crate::support::*;

/// Checks a literal, the same text from a constant, and a run-time call. It forwards fragments, too.
macro_rules! all_three {
    ($text:expr, [$($argument:expr),*], $encoder:expr) => {{
        const TEXT: &str = $text;
        let at_run_time = encoded($encoder, TEXT);
        assert_eq!(qr!($text $(, $argument)*), &*at_run_time);
        assert_eq!(qr!(TEXT $(, $argument)*), &*at_run_time);
        assert_eq!(size_of_val(qr!(TEXT $(, $argument)*)), size_of::<QrBuf<0>>() + at_run_time.as_bytes().len());
    }};
}

#[test]
fn every_option_works_in_all_three_ways() {
    let (low, medium) = (Encoder::new(Level::L), Encoder::new(Level::M));
    all_three!("", [], medium);
    all_three!(r#"raw "text" \n"#, [Q], Encoder::new(Level::Q));
    all_three!(
        "Größe 1234567890 ABCDEFGHIJKLMNOP",
        [H, version = 12, mask = 5],
        Encoder::new(Level::H).version(12).mask(5)
    );
    all_three!("A", [L, min_version = 2, max_version = 4, boost], low.min_version(2).boost(true));
    all_three!("A", [boost = false, level = L], low);
    all_three!("A", [boost = true, micro = false, symbol_version = 3], medium.boost(true).version(3));
    all_three!("12345", [L, micro], low.micro());
    all_three!("12345", [L, version = M3], low.micro().version(3));
    all_three!("12345", [rmqr, max_height = 7], medium.rmqr().max_height(7));
    all_three!("12345", [version = R13x27], medium.symbol_version(Version::Rmqr { height: 13, width: 27 }));
    all_three!("10X%Y\x1D17", [gs1], medium.gs1());
    all_three!("AB", [fnc1_second = 37], medium.fnc1_second(37));
    all_three!("点茗 1", [charset = kanji], medium.charset(Charset::Kanji));
    all_three!("汉字", [charset = "hanzi"], medium.charset(Charset::Hanzi));
    all_three!("ä", [charset = latin1], medium.charset(Charset::Latin1));
    all_three!("ä", [charset = utf8_bare], medium.charset(Charset::Utf8Bare));
    all_three!("ä", [charset = utf8 - bare], medium.charset(Charset::Utf8Bare));
}

#[test]
fn options_can_be_constants() {
    const LEVEL: Level = Level::Q;
    const SIZE: u8 = 3;
    const LATIN1: Charset = Charset::Utf8Bare;
    all_three!(
        "ä",
        [level = LEVEL, version = SIZE + 1, charset = LATIN1],
        Encoder::new(Level::Q).version(4).charset(Charset::Utf8Bare)
    );
    all_three!(
        "ä",
        [Level::H, charset = Charset::Latin1, boost = SIZE > 1],
        Encoder::new(Level::H).charset(Charset::Latin1)
    );
    all_three!("1", [symbol_version = Version::Micro(SIZE)], Encoder::default().micro().version(3));
}

#[test]
fn any_const_expression_is_data() {
    const SLICE: &[u8] = b"\x00\xff";
    const ARRAY: [u8; 2] = [0, 255];
    static TEXT: &str = "ab";
    let binary = encode_bytes(&[0, 255], Level::L).unwrap();
    assert_eq!([qr!(b"\x00\xff", L), qr!(SLICE, L), qr!(ARRAY, L), qr!(&ARRAY, L), qr!([0, 255], L)], [&*binary; 5]);
    assert_eq!([qr!(concat!("a", "b")), qr!(TEXT), qr!("ab".as_bytes(),)], [qr!("ab"); 3]);
    assert_eq!(qr!(env!("CARGO_PKG_NAME")), qr!("const-qr-tests"));
    assert_eq!(
        [qr!(include_str!("included.txt")), qr!(include_bytes!("included.txt"))],
        [qr!("Included text, with a newline.\n"); 2]
    );
    assert_eq!(qr!([Segment::eci(26), Segment::bytes("ä".as_bytes())]), qr!("ä"));
}

#[test]
fn it_works_wherever_a_constant_does() {
    static IN_STATIC: [&Qr; 2] = [qr!("HELLO"), qr!(concat!("HEL", "LO"))];
    const IN_CONST: &Qr = qr!("HELLO");
    const WIDTH: usize = qr!("HELLO").width();
    const NO_MACRO: Result<QrBuf<{ buffer_len(2) }>, Error> = Encoder::new(Level::M).encode("HELLO");
    const fn in_function<const UNUSED: bool>() -> &'static Qr {
        qr!(concat!("HE", "LLO"))
    }
    let expected = encode("HELLO", Level::M).unwrap();
    assert_eq!([IN_STATIC[0], IN_STATIC[1], IN_CONST, in_function::<true>(), &NO_MACRO.unwrap()], [&*expected; 5]);
    assert_eq!([0; WIDTH].len(), 21);
}

#[test]
fn the_callers_names_are_not_captured() {
    #![allow(non_upper_case_globals, non_camel_case_types, dead_code)]
    const QR: &str = "A";
    const CODE: &str = "A";
    const LEN: &str = "A";
    const value: u8 = 0;
    const error: u8 = 0;
    struct Ok;
    struct Level;
    struct QrBuf;
    struct usize;
    mod qr_core {}
    mod core {}
    assert_eq!([qr!(QR), qr!(CODE), qr!(LEN)], [qr!("A"); 3]);
    assert_eq!(const_qr::qr_text!(qr!(LEN)), qr!("A").to_string());
}

#[test]
fn names_and_values_can_be_forwarded_one_by_one() {
    macro_rules! forward {
        ($text:literal, $level:ident, $name:ident = $value:literal, $switch:ident) => {
            qr!($text, $level, $name = $value, $switch)
        };
    }
    assert_eq!(forward!("A", L, version = 2, boost), qr!("A", H, version = 2));
}

#[test]
fn a_split_bakes_to_a_slice() {
    const TEXT: &str = "Ünïcödé text that needs several small symbols, 0123456789";
    static FROM_LITERAL: &[&Qr] =
        qr!("Ünïcödé text that needs several small symbols, 0123456789", L, version = 1, split);
    const FROM_CONST: &[&Qr] = qr!(TEXT, L, version = 1, split);
    let parts = Encoder::new(Level::L).version(1).split(TEXT).unwrap();
    let at_run_time: Vec<QrBuf> = (0..parts.count()).map(|index| parts.encode(index).unwrap()).collect();
    assert_eq!(FROM_LITERAL, at_run_time.iter().map(QrBuf::as_qr).collect::<Vec<_>>());
    assert_eq!((FROM_CONST, FROM_CONST.len()), (FROM_LITERAL, 5));
    assert_eq!([qr!(b"A", split), qr!([b'A'], split)], [[qr!("A")]; 2]);
}

/// The lint against long const evaluation denies by default, so compiling is half of this test.
#[test]
fn the_largest_input_compiles_from_a_constant() {
    const BYTES: [u8; 2953] = [0xA5; 2953];
    assert_eq!(qr!(BYTES, L), &*encode_bytes(&BYTES, Level::L).unwrap());
}
