//! Bounded fields, and the values that are neither integers nor plain text.

use std::net::Ipv4Addr;
use std::num::NonZero;

use const_qr::{Encoder, Error, Level, Qr, QrBuf, Segment, Version, Wifi, buffer_len, qr, qr_format};
use qrcodegen::QrSegment;

use super::{SITE, assert_has_segments, reads_as_format};
use crate::support::*;

fn text_of(code: &Qr) -> String {
    String::from_utf8(decoded_bytes(code)).unwrap()
}

fn outcome<const N: usize>(result: Result<QrBuf<N>, Error>) -> Result<String, String> {
    result.map(|code| text_of(&code)).map_err(|error| error.to_string())
}

#[test]
fn every_length_has_the_size_of_the_longest_and_the_encoders_modules() {
    for len in 0..=62 {
        let link = "a".repeat(len);
        let code: QrBuf<{ buffer_len(4) }> = qr_format!("{link:.62}", M).unwrap();
        assert_eq!(code, encoded(Encoder::new(Level::M).version(4).mask(code.mask()), &link));
    }
    let link = "a".repeat(63);
    assert_eq!(outcome(qr_format!("{link:.62}")).unwrap_err(), "`link` must fit in 62 bytes");
}

#[test]
fn a_value_may_end_on_the_last_bit_of_the_symbol() {
    let (ip, capitals, letters) = (Ipv4Addr::new(192, 168, 100, 100), "A".repeat(47), "a".repeat(19));
    let (micro, bytes) = (qr_format!("{ip:.15}", L, micro).unwrap(), [Segment::bytes(b"192.168.100.100")]);
    assert_eq!(micro, Encoder::new(Level::L).micro().mask(micro.mask()).build(&bytes).unwrap());
    assert_eq!(outcome(qr_format!("{capitals:.47A}", L)).unwrap(), capitals);
    reads_as_format!("Café {letters:.19}");
}

#[test]
fn text_beyond_ascii_is_declared_as_utf8_and_counted_in_bytes() {
    let name = "Café 日本";
    let code = qr_format!("{name:.12}").unwrap();
    assert_has_segments(&code, &[QrSegment::make_eci(26), QrSegment::make_bytes(name.as_bytes())]);
    assert_eq!(outcome(qr_format!("{name:.11}")).unwrap_err(), "`name` must fit in 11 bytes");
    assert_has_segments(
        &qr_format!("{name:.12}", charset = utf8_bare).unwrap(),
        &[QrSegment::make_bytes(name.as_bytes())],
    );
    for refused in [outcome(qr_format!("{name:.12}", charset = latin1)), outcome(qr_format!("{name:.12}", L, micro))] {
        assert_eq!(refused.unwrap_err(), "`name` must be ASCII");
    }
}

#[test]
fn integers_and_addresses_have_no_padding() {
    for (ip, port) in [(Ipv4Addr::new(10, 0, 8, 100), 0u16), (Ipv4Addr::BROADCAST, u16::MAX)] {
        reads_as_format!("http://{ip:.15}:{port:.5}/{port:.4x}/{port:.4X}/{port:05}");
        let (ip, port) = (&ip, &NonZero::<u16>::MAX);
        let code = qr_format!("HTTP://{ip:.15A}:{port:.5A}/", L).unwrap();
        assert_eq!((text_of(&code), code.width()), (format!("HTTP://{ip}:{port}/"), 25));
    }
    let (large, ip) = (u128::MAX, Ipv4Addr::new(192, 168, 1, 1));
    reads_as_format!("{large:.39}{large:.32x}{large:050}{large:040X}{ip:.11}");
    assert_eq!(outcome(qr_format!("{large:.38}")).unwrap_err(), "`large` must fit in 38 bytes");
    assert_eq!(outcome(qr_format!("{large:.31x}")).unwrap_err(), "`large` must fit in 31 hex digits");
    assert_eq!(outcome(qr_format!("{ip:.15}{large:038}")).unwrap_err(), "`large` must fit in 38 digits");
    assert_eq!(outcome(qr_format!("{ip:.10}")).unwrap_err(), "`ip` must fit in 10 bytes");
}

#[test]
fn byte_arrays_are_hex_with_every_byte_shown() {
    let (mac, rest) = ([0x00, 0x1B, 0x2C, 0x3D, 0x4E, 0x0F], "");
    let (borrowed, key) = (&mac, [0xA5u8; 32]);
    assert_eq!(outcome(qr_format!("{mac:012X}/{borrowed:014x}")).unwrap(), "001B2C3D4E0F/00001b2c3d4e0f");
    assert_eq!(outcome(qr_format!("{mac:012X}/{borrowed:014x}{rest:.1}")).unwrap(), "001B2C3D4E0F/00001b2c3d4e0f");
    assert_eq!(outcome(qr_format!("{key:064x}{rest:.1}{key:064X}")).unwrap(), "a5".repeat(32) + &"A5".repeat(32));
    assert_eq!(outcome(qr_format!("{mac:010X}")).unwrap_err(), "`mac` must fit in 10 hex digits");
}

#[test]
fn bytes_are_text_if_they_are_ascii() {
    let (array, slice) = (*b"abc", &b"DE"[..]);
    let borrowed = &array;
    assert_eq!(outcome(qr_format!("{array:3}{borrowed:3}{slice:2}{slice:2A}")).unwrap(), "abcabcDEDE");
    assert_eq!(outcome(qr_format!("{array:.4}{borrowed:3}{slice:.2}{:.9A}", slice[1..])).unwrap(), "abcabcDEE");
    let bytes = "é".as_bytes();
    assert_eq!(outcome(qr_format!("{bytes:.4}")).unwrap_err(), "`bytes` must be ASCII");
    assert_eq!(outcome(qr_format!("{bytes:2}")).unwrap_err(), "`bytes` must be exactly 2 ASCII characters");
}

#[test]
fn alphanumeric_fields_keep_setup_codes_at_version_1() {
    let (setup, id, matter) = ("0023ISYWY", "1QJ8", "Y.K9042C00KA0648G00");
    let homekit = qr_format!("X-HM://{setup:9A}{id:4A}", M).unwrap();
    assert_has_segments(&homekit, &[QrSegment::make_alphanumeric("X-HM://0023ISYWY1QJ8")]);
    let matter = qr_format!("MT:{matter:.19A}", L).unwrap();
    assert_eq!((matter.version(), text_of(&matter)), (Version::Standard(1), "MT:Y.K9042C00KA0648G00".into()));

    for id in ["1qj8", "1QJ", "1QJ88", "1Qé", "1QJ;"] {
        assert_eq!(
            outcome(qr_format!("{id:4A}")).unwrap_err(),
            "`id` must be exactly 4 of 0-9, A-Z, space and $%*+-./:"
        );
    }
    let id = "a";
    assert_eq!(outcome(qr_format!("{id:.4A}")).unwrap_err(), "`id` must be at most 4 of 0-9, A-Z, space and $%*+-./:");
}

#[test]
fn escaped_values_give_the_text_of_the_wifi_builder() {
    let join =
        |ssid, key| outcome(qr_format!("WIFI:T:WPA;S:{:.32};P:{:.63};;", Wifi::escape(ssid), Wifi::escape(key), L));
    let longest = ";".repeat(31);
    for (ssid, key) in [("Home", "plain key"), ("Café;1", r#"\;,:"\"#), ("a", &longest)] {
        assert_eq!(join(ssid, key).unwrap(), Wifi::wpa(ssid, key).text().unwrap().as_str());
    }
    assert_eq!(join("a", &";".repeat(32)).unwrap_err(), "`Wifi::escape(key)` must fit in 63 bytes");
    let key = Wifi::escape("a;b");
    assert_eq!(outcome(qr_format!("WIFI:P:{key:4};;")).unwrap(), r"WIFI:P:a\;b;;");
    assert_eq!(format!("{key:?}"), "Escaped(..)");
}

#[test]
fn a_plain_value_that_would_end_a_wifi_name_or_key_is_refused() {
    const START: &str = "WIFI:T:WPA;S:";
    for value in ["a;b", r"\\;", r"ab\"] {
        for refused in [
            outcome(qr_format!("WIFI:S:{value:3};;")),
            outcome(qr_format!("WIFI:S:Home;T:WPA;P:key-{value:.9};;")),
            outcome(qr_format!(r"{START}a\;{value:.9};;")),
        ] {
            assert_eq!(refused.unwrap_err(), r"`value` needs `Wifi::escape` for its `;` or `\`");
        }
    }
    // These values are escaped already, or are not in a name or a key.
    let (escaped, rest) = (r"a\;\\", "H:true;");
    reads_as_format!("WIFI:S:{escaped:5};P:{escaped:.9};{rest:.9};");
    reads_as_format!("MECARD:S:{rest:7};P:{rest:.9}");
}

/// The proc macro bakes the first of each pair, and const evaluation the second.
#[test]
fn constants_give_the_same_symbol_as_literals() {
    const PORT: u16 = 8080;
    const LOWEST: i128 = i128::MIN;
    const ZERO: usize = 0;
    let (n, name) = (7u8, "é");
    assert_eq!(
        qr_format!("https://example.com:8080/{name:.9}{n:03}", Q),
        qr_format!("{SITE}:{PORT}/{name:.9}{n:03}", Q)
    );
    assert_eq!(qr_format!("点8080{n:.3}", charset = kanji, rmqr), qr_format!("点{PORT}{n:.3}", charset = kanji, rmqr));
    assert_eq!(qr_format!("{PORT}").unwrap(), qr!("8080"));
    reads_as_format!("{LOWEST}/{ZERO}/{PORT:04}/{PORT:.4}/{PORT:.4x}");
}

#[test]
fn codes_of_several_templates_fit_one_buffer() -> Result<(), Error> {
    let (n, link) = (42u32, SITE);
    let (serial, link) = (qr_format!("SN-{n:06}")?, qr_format!("{link:.62}")?);
    let codes: [QrBuf<{ buffer_len(4) }>; 2] = [serial.widen(), link.widen()];
    assert_eq!([&*codes[0], &*codes[1]], [&*serial, &*link]);
    Ok(())
}
