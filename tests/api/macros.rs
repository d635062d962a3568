//! The proc macro, const evaluation and run time give the same symbol.

use const_qr::{Charset, Encoder, Error, Level, Qr, QrBuf, Segment, Version, buffer_len, encode, encode_bytes, qr};

use crate::support::*;

/// Checks that a literal, the same text from a constant, and a run-time call give the same symbol. This also tests that
/// `qr!` accepts arguments that a `macro_rules!` macro passes on.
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

/// The lint against long const evaluation is an error by default, so this test also checks that the call compiles.
#[test]
fn the_largest_input_compiles_from_a_constant() {
    const BYTES: [u8; 2953] = [0xA5; 2953];
    assert_eq!(qr!(BYTES, L), &*encode_bytes(&BYTES, Level::L).unwrap());
}

/// The macro does not parse expressions fully, but must still tell a comma inside generics from one between arguments.
#[test]
#[expect(
    clippy::absurd_extreme_comparisons,
    clippy::extra_unused_type_parameters,
    clippy::init_numbered_fields,
    reason = "odd syntax is the point"
)]
#[rustfmt::skip]
#[allow(unused_braces, clippy::unnecessary_cast)]
fn every_kind_of_expression_is_one_argument() {
    struct Pair<A, B>(A, B);
    trait Named<A, B> {
        const NAME: &str = "A";
        const TWO: u8 = 2;
    }
    impl<A, B> Named<A, B> for Pair<A, B> {}
    impl<A, B> Pair<A, B> {
        const TEXT: &str = "A";
    }
    type First<A, B> = <Pair<A, B> as Choice>::First;
    trait Choice { type First; }
    impl<A, B> Choice for Pair<A, B> { type First = A; }
    const fn pick<A, const N: usize>() -> &'static str { "A" }
    const ONE: u8 = 1;
    macro_rules! fragments {
        ($condition:expr, $block:block, $type:ty, $path:path, $life:lifetime, $($rest:tt)*) => {[
            qr!(if $condition $block else $block, $($rest)*),
            qr!(<$type>::TEXT, $($rest)*),
            qr!($path as &$life str, $($rest)*),
        ]};
    }

    let codes = [
        qr!({ let (text, _) = ("A", 0); text }, Q, mask = 2),
        qr!(const { "A" }, Q, mask = 2),
        qr!(if ONE < 2 { "A" } else { "B" }, Q, mask = if ONE > 2 { 1 } else { 2 }),
        qr!(if let Some(text) = Some("A") { text } else { "B" }, Q, mask = ONE << 1, boost = ONE >> 1 > 0),
        qr!(match ONE { 0 | 2 => "B", _ => "A" }, Q, boost = 2 < ONE, mask = 4 >> ONE),
        qr!('found: { if ONE == 1 { break 'found "A"; } "B" }, Q, boost = ONE as u8 <= 0, mask=2),
        qr!(["B", "A"][1], Q, boost = ONE == 0, mask = -(-2i8) as u8),
        qr!(("A", "B").0, Q, boost = ONE as u8 + ONE < 2, mask = 2),
        qr!(pick::<fn(u8, u8) -> u8, { 1 + 1 }>(), Q, mask = 2),
        qr!(Pair::<Pair<u8, Option<u8>>, u8>::TEXT, Q, mask = 2 * <Pair<u8, u8> as Named<u8, u8>>::TWO / 2),
        qr!(<Pair<u8, u8> as Named<u8, u8>>::NAME, Q, boost = 3 < <Pair<u8, u8>>::TWO, mask = 2),
        qr!(<<Pair<Pair<u8, u8>, u8> as Choice>::First>::TEXT, Q, mask = 2 as First<u8, u16>),
        qr!(b"A" as &'static First<[u8; 1], u8>, Q, mask = 2),
        qr!({ let _add = |a: u8, b: u8| a + b; "A" }, Q, mask = 2),
        qr!({ struct Own; impl Own { const A: &str = "A"; const B: &str = Self::A; } Own::B }, Q, mask = 2),
        qr!(Pair { 0: "A", 1: () }.0, Q, mask = 2),
        qr!(/** A comment. */ "A", Q, mask = 2),
    ];
    let forwarded = fragments!(ONE < 2, { "A" }, Pair<u8, u8>, Pair::<u8, u8>::TEXT, 'static, Q, mask = 2);
    for (index, code) in codes.into_iter().chain(forwarded).enumerate() {
        assert_eq!(code, qr!("A", Q, mask = 2), "case {index}");
    }
}

#[test]
fn constants_of_self_work_in_a_trait_and_in_an_impl() {
    trait Board {
        const URL: &'static str;
        const LEVEL: Level = Level::L;
        const CODE: &'static Qr = qr!(Self::URL, Q, max_version = 4);
        const STRIP: &'static Qr = qr!(Self::URL, rmqr, max_version = 12);
        fn join() -> &'static Qr {
            qr!(const_qr::Wifi::open(Self::URL), level = Self::LEVEL, version = 5)
        }
    }
    struct Short;
    struct Long;
    impl Board for Short {
        const URL: &'static str = "A";
    }
    impl Board for Long {
        const URL: &'static str = "https://example.com/boards/long";
    }
    impl Short {
        const SIZE: u8 = 2;
        const OWN: &Qr = qr!(<Self as Board>::URL, L, micro, version = Self::SIZE);
    }
    fn check<T: Board>() {
        assert_eq!(T::CODE, &*encode(T::URL, Level::Q).unwrap());
        assert_eq!(T::STRIP, &*encoded(Encoder::default().rmqr().max_version(12), T::URL));
        let text = const_qr::Wifi::open(T::URL).text().unwrap();
        assert_eq!(T::join(), &*encoded(Encoder::new(Level::L).version(5), &text));
    }
    check::<Short>();
    check::<Long>();
    assert_eq!(Short::OWN, qr!("A", L, version = M2));
}
