//! `qr_format!` as users call it. The files of properties test the code behind it on random templates.

mod arguments;
mod bounded;
mod bounded_properties;
mod model;
mod properties;
mod random;

use std::num::NonZero;

use const_qr::{Charset, Encoder, Error, Level, Qr, QrBuf, Version, buffer_len, encode, qr, qr_format};
use qrcodegen::{Mask, QrCode, QrCodeEcc, QrSegment};

use crate::support::*;

const SITE: &str = "https://example.com";

/// Checks that rxing reads the same text as `format!` gives, and returns the code. This also tests that `qr_format!`
/// accepts a literal that another macro passes on.
macro_rules! reads_as_format {
    ($template:expr $(, $option:expr)*) => {{
        let code = qr_format!($template $(, $option)*).unwrap();
        assert_eq!(String::from_utf8(decoded_bytes(&code)).unwrap(), format!($template));
        code
    }};
}

use reads_as_format;

/// Checks that qrcodegen gives the same modules for `segments`, at level M and with the same mask.
#[track_caller]
fn assert_has_segments(code: &Qr, segments: &[QrSegment]) {
    let (versions, mask) = ((qrcodegen::Version::MIN, qrcodegen::Version::MAX), Some(Mask::new(code.mask())));
    let peer = QrCode::encode_segments_advanced(segments, QrCodeEcc::Medium, versions.0, versions.1, mask, false);
    let peer = peer.unwrap();
    let modules = (0..peer.size()).flat_map(|y| (0..peer.size()).map(move |x| (x, y)));
    assert!(code.rows().flatten().eq(modules.map(|(x, y)| peer.get_module(x, y))), "{code:?}");
}

#[test]
fn the_result_has_exactly_the_size_of_the_symbol() {
    let (id, unit, key) = (0xa1b2c3d4u32, 0x2Au16, "open-sesame!");
    let link: QrBuf<{ buffer_len(3) }> = reads_as_format!("{SITE}/d/{id:08x}", M);
    let join: QrBuf<{ buffer_len(5) }> = reads_as_format!("WIFI:S:Lamp-{unit:04X};T:WPA;P:{key:12};;", Q, version = 5);
    assert_eq!((link.level(), join.level(), join.version()), (Level::M, Level::Q, Version::Standard(5)));
}

#[test]
fn fields_take_the_shortest_segments_and_share_groups() {
    let (n, mac) = (479u32, 0x00AB_CDEF_0123u64);
    let (numeric, alphanumeric) = (QrSegment::make_numeric, QrSegment::make_alphanumeric);
    assert_has_segments(&qr_format!("SN-{n:03}").unwrap(), &[alphanumeric("SN-479")]);
    assert_has_segments(&qr_format!("1{n:03}{n:04}22").unwrap(), &[numeric("1479047922")]);
    assert_has_segments(&qr_format!("MAC:{mac:012X}{n:03}$").unwrap(), &[alphanumeric("MAC:00ABCDEF0123479$")]);
    assert_has_segments(&qr_format!("id={n:09}").unwrap(), &[QrSegment::make_bytes(b"id="), numeric("000000479")]);
    assert_has_segments(
        &qr_format!("é{mac:012x}").unwrap(),
        &[QrSegment::make_eci(26), QrSegment::make_bytes("é00abcdef0123".as_bytes())],
    );
    // Version 1 holds 34 digits or 20 capitals, but only 14 bytes.
    assert_eq!([qr_format!("{n:034}").unwrap().width(), qr_format!("{n:020X}").unwrap().width()], [21, 21]);
    assert_eq!([qr_format!("{n:035}").unwrap().width(), qr_format!("{n:015x}").unwrap().width()], [25, 25]);
}

#[test]
fn every_unsigned_type_is_written_in_full() {
    let (a, b, c, d, e, f) = (u8::MAX, u16::MAX, u32::MAX, u64::MAX, u128::MAX, 12_345usize);
    reads_as_format!("{a:03} {b:05} {c:010} {d:020} {e:039} {f:05}");
    reads_as_format!("{a:02x} {b:04X} {c:08x} {d:016X} {e:032x} {f:04x} {a:050}");
    let (borrowed, mutable, nonzero) = (&&7u8, &mut 8u64, NonZero::<u16>::MAX);
    reads_as_format!("{borrowed:01}{mutable:02}{nonzero:04x}");
}

#[test]
fn text_can_be_borrowed_or_owned_and_is_not_moved() {
    let (owned, boxed) = (String::from("a\0~\x7F"), Box::<str>::from("12"));
    let borrowed = &owned;
    reads_as_format!("{owned:4}{boxed:2}{borrowed:4}{SITE:19}");
    drop((owned, boxed));
}

#[test]
fn a_value_of_the_wrong_width_is_an_error_that_names_the_field() {
    let fill = |n: u128, hex: u16, key: &str| qr_format!("{n:038}/{hex:03X}/{key:4}").map_err(|e| e.to_string());
    assert!(fill(10u128.pow(38) - 1, 0xFFF, "abcd").is_ok());
    assert_eq!(fill(10u128.pow(38), 0, "abcd").unwrap_err(), "`n` must fit in 38 digits");
    assert_eq!(fill(0, 0x1000, "abcd").unwrap_err(), "`hex` must fit in 3 hex digits");
    for key in ["", "abc", "abcde", "abé", "abcé"] {
        assert_eq!(fill(0, 0, key).unwrap_err(), "`key` must be exactly 4 ASCII characters");
    }
}

#[test]
fn text_next_to_kanji_refuses_what_shift_jis_lacks() {
    let fill = |key: &str| qr_format!("点{key:2}", charset = kanji);
    assert_eq!(decode(&fill("ab").unwrap()).text(), "点ab");
    assert!(matches!([fill("a\\"), fill("~a")], [Err(Error::Invalid { .. }), Err(Error::Invalid { .. })]));
    let key = "\\~";
    reads_as_format!("no kanji {key:2}", charset = kanji);
}

#[test]
fn the_syntax_is_that_of_format() {
    let (n, r#type, größe) = (5u8, 6u8, 7u8);
    reads_as_format!("{{\"n\":{n:01},\"{{{n:002}}}\":{{}}}}");
    reads_as_format!("{n :02 }{SITE }{SITE:}{type:01}{größe:01}\u{7b}n:01}\n");
    reads_as_format!(r#"\{n:01}""#);
    assert_eq!([&*qr_format!("").unwrap(), &*qr_format!("{{HELLO}}", Q,).unwrap()], [qr!(""), qr!("{HELLO}", Q)]);

    trait Serial {
        fn code(self) -> QrBuf<63>;
    }
    impl Serial for u8 {
        fn code(self) -> QrBuf<63> {
            reads_as_format!("{self:03}")
        }
    }
    n.code();
}

/// The proc macro bakes the first of each pair, and const evaluation the second.
#[test]
fn constants_give_the_same_symbol_as_literals() {
    const EMPTY: &str = "";
    const LEVEL: Level = Level::H;
    const BRACES: &str = "{n}é";
    static DIGITS: &str = "12";
    let (n, key) = (987u32, "k~y");
    macro_rules! both {
        ($literal:literal, $constant:literal $(, $option:expr)*) => {
            assert_eq!(qr_format!($literal $(, $option)*).unwrap(), qr_format!($constant $(, $option)*).unwrap())
        };
    }
    both!("https://example.com/{n:08x}/{key:3}", "{SITE}/{n:08x}/{key:3}");
    both!("{{n}}é{n:04}", "{BRACES}{n:04}", Q, min_version = 7, mask = 3);
    both!("12{n:03}", "{DIGITS}{n:03}", L, version = M1);
    both!("12{n:03X}", "{DIGITS}{n:03X}", rmqr, max_height = 7);
    both!("12%{n:03}", "{DIGITS}%{n:03}", gs1, boost);
    both!("é", "é{EMPTY}", charset = latin1);
    assert_eq!(qr_format!("{n:05}", level = LEVEL).unwrap(), qr_format!("{n:05}", H).unwrap());
}

#[test]
fn options_are_those_of_the_encoder() {
    let (n, low) = (123u8, Encoder::new(Level::L));
    assert_eq!(qr_format!("{n:03}", L, mask = 5, boost).unwrap(), encoded(low.mask(5).boost(true), "123"));
    assert_eq!(qr_format!("{n:03}", L, micro, mask = 2).unwrap(), encoded(low.micro().mask(2), "123"));
    assert_eq!(qr_format!("10{n:03}", L, gs1, mask = 0).unwrap(), encoded(low.gs1().mask(0), "10123"));
    let latin1 = low.charset(Charset::Latin1).version(40).mask(7);
    assert_eq!(qr_format!("é{n:03}", L, charset = latin1, version = 40, mask = 7).unwrap(), encoded(latin1, "é123"));
}

/// With no fields, the samples that choose the mask are all the same symbol, which is the one that the encoder scores.
#[test]
fn a_template_without_fields_has_the_encoders_mask() {
    assert_eq!(qr_format!("HELLO WORLD", Q).unwrap(), encode("HELLO WORLD", Level::Q).unwrap());
    assert_eq!(qr_format!("{SITE}").unwrap(), encode(SITE, Level::M).unwrap());
    assert_eq!(qr_format!("01234567", L, micro).unwrap(), qr!("01234567", L, micro));
}

#[test]
fn a_field_sees_the_variables_of_the_code_that_wrote_the_literal() {
    macro_rules! from_the_caller {
        ($($template:tt)*) => {{
            let _id = 1u8;
            qr_format!($($template)*).unwrap()
        }};
    }
    macro_rules! from_the_macro {
        () => {{
            let _id = 2u8;
            qr_format!("{_id:01}").unwrap()
        }};
    }
    let _id = 3u8;
    assert_eq!([from_the_caller!("{_id:01}"), from_the_macro!()].map(|code| decoded_bytes(&code)), [b"3", b"2"]);
}

#[test]
fn the_callers_names_are_not_captured() {
    #![allow(non_camel_case_types, dead_code)]
    const TEMPLATE: &str = "A";
    struct Ok;
    struct Template;
    struct usize;
    mod core {}
    let (fields, __qr_fields, codewords) = (1u8, 2u8, 3u8);
    reads_as_format!("{TEMPLATE}{fields:01}{__qr_fields:01}{codewords:01}");
}

/// The macros tell a constant from a variable by importing its name. That must work even if another kind of item has
/// the same name.
#[test]
fn constants_in_lower_case_are_constants() {
    #![allow(non_upper_case_globals)]
    // These are also the names of a crate, an attribute, a macro, a type and a keyword.
    const fastrand: &str = "A";
    static path: &str = "A";
    const line: &[u8] = b"A";
    const str: [u8; 1] = *b"A";
    const r#type: &str = "A";
    assert_eq!([qr!(fastrand), qr!(path), qr!(line), qr!(&str), qr!(r#type), qr!(fastrand, split)[0]], [qr!("A"); 6]);
    reads_as_format!("{fastrand}{path}{type}");
}
