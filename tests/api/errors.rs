//! Each error message gives the cause, the numbers involved and a remedy.

use const_qr::{Encoder, Error, Level, QrBuf, Version, buffer_len};

use crate::support::*;

const IS_COMPACT: bool = cfg!(any(feature = "compact", const_qr_compact));

#[test]
fn too_long_says_what_would_fit() {
    let letters = |len| "a".repeat(len);
    let high = Encoder::new(Level::H);
    let cases = [
        (high.version(2), 15, "132 bits needed, 128 available in version 2 at level H; version 3 or level Q would fit"),
        (high.max_version(2), 100, "812 bits needed, 128 available in version 2 at level H; version 10 would fit"),
        (high, 2000, "16020 bits needed, 10208 available in version 40 at level H; level M would fit"),
        (
            high.version(1),
            2900,
            "23212 bits needed, 72 available in version 1 at level H; version 40 at level L would fit",
        ),
        (
            Encoder::new(Level::L),
            2954,
            "23652 bits needed, 23648 available in version 40 at level L; \
             no level or version would fit, so shorten the data or `split` it",
        ),
        (
            Encoder::new(Level::L).micro(),
            16,
            "136 bits needed, 128 available in version M4 at level L; \
             no level or version would fit, so shorten the data or use a full-size QR Code",
        ),
        (
            Encoder::new(Level::M).rmqr().max_height(7),
            50,
            "409 bits needed, 352 available in version R7x139 at level M; version R13x77 would fit",
        ),
    ];
    for (encoder, len, message) in cases {
        assert_eq!(refusal(encoder, &letters(len)), format!("data too long: {message}"));
    }
}

#[test]
fn a_small_buffer_is_named_and_left_as_it_was() {
    let mut buffer: QrBuf<{ buffer_len(1) }> = Encoder::default().encode("KEEP").unwrap();
    let before = buffer.clone();
    assert_eq!(
        Encoder::new(Level::L).encode_into(&"a".repeat(18), &mut buffer).unwrap_err().to_string(),
        "data too long: 156 bits needed, 152 available in version 1 at level L; version 2 (in a buffer of 100 bytes) would fit"
    );
    assert_eq!(
        Encoder::default().min_version(2).encode_bytes_into(b"", &mut buffer).unwrap_err().to_string(),
        "buffer too small: length 100 needed, 63 available"
    );
    assert_eq!(buffer, before);

    let error = Encoder::default().version(1).encode::<100>(&"a".repeat(15)).unwrap_err();
    assert!(matches!(error, Error::TooLong { needs_larger_buffer: false, .. }));
}

#[test]
fn huge_input_is_refused_with_a_lower_bound() {
    let message = |len| refusal(Encoder::default(), &"a".repeat(len));
    assert!(message(10_000_000).starts_with("data too long: at least 33333333 bits needed"));
    assert!(message(16_001).starts_with("data too long: at least 53336 bits needed"));
    assert!(message(16_000).contains(" 128020 bits needed"));
}

#[test]
fn options_out_of_range_say_what_is_allowed() {
    let standard = Encoder::default();
    for encoder in [
        standard.version(0),
        standard.version(41),
        standard.min_version(41),
        standard.max_version(0),
        standard.max_version(41),
        standard.min_version(0),
    ] {
        assert_eq!(refusal(encoder, ""), "no such version: QR Code has versions 1 to 40");
    }
    assert_eq!(refusal(standard.version(5).micro(), ""), "no such version: Micro QR has versions M1 to M4");
    assert!(
        refusal(standard.symbol_version(Version::Rmqr { height: 7, width: 27 }), "")
            .ends_with("also R11x27 and R13x27")
    );
    for encoder in [standard.min_version(3).max_version(2), standard.max_height(20), standard.rmqr().max_height(6)] {
        assert!(refusal(encoder, "").starts_with("no version is within the limits"));
    }
    assert_eq!(refusal(standard.mask(8), ""), "no mask 8: QR Code has masks 0 to 7");
    assert_eq!(refusal(standard.micro().mask(4), ""), "no mask 4: Micro QR has masks 0 to 3");
    assert_eq!(refusal(standard.rmqr().mask(1), ""), "no mask 1: rMQR has only mask 0");
}

#[test]
fn what_a_family_lacks_is_named() {
    let micro = |level| Encoder::new(level).micro();
    assert_eq!(refusal(micro(Level::H), "1"), "Micro QR has no level H; use L, M or Q, or a full-size QR Code");
    assert_eq!(
        refusal(micro(Level::Q).max_version(3), "1"),
        "version M3 has no level Q; use a lower level, or version M4"
    );
    assert_eq!(
        refusal(micro(Level::M).version(1), "1"),
        "version M1 has no level M; use level L, or version M2 or larger"
    );
    assert_eq!(refusal(Encoder::new(Level::L).rmqr(), "1"), "rMQR has no level L; use M or H");
    assert_eq!(
        refusal(micro(Level::L).version(1), "A"),
        "the data needs alphanumeric mode, which version M1 lacks; use M2 or larger"
    );
    assert_eq!(
        refusal(micro(Level::L).version(2), "a"),
        "the data needs byte mode, which version M2 lacks; use M3 or larger"
    );
    assert!(refusal(micro(Level::L), "ä").starts_with("Micro QR has no ECI"));
    assert!(refusal(micro(Level::L).gs1(), "1").starts_with("Micro QR has no FNC1"));
}

#[test]
fn the_error_type_takes_few_bytes() {
    assert!(size_of::<Error>() <= 24);
}

#[test]
fn the_suggested_version_may_be_smaller_than_the_requested_one() {
    let encoder = Encoder::new(Level::H).symbol_version(const_qr::Version::Rmqr { height: 13, width: 27 });
    assert!(refusal(encoder, "abcdefghij").ends_with("version R11x43 or level M would fit"));
}

#[test]
fn a_buffer_of_exactly_the_right_size_gives_too_long_and_not_a_buffer_error() {
    let error = Encoder::new(Level::H).encode::<63>("abcdefgh").unwrap_err();
    assert!(matches!(error, const_qr::Error::TooLong { available_bits: 72, .. }));
}

#[test]
fn free_bits_are_what_is_left() {
    let fit = Encoder::default().measure("HELLO WORLD").unwrap();
    assert_eq!((fit.used_bits(), fit.free_bits()), (74, 54));
}

#[test]
fn using_a_version_as_the_buffer_size_suggests_buffer_len() {
    let message = Encoder::default().encode::<10>("A").unwrap_err().to_string();
    assert!(message.ends_with("for version 10 write `QrBuf<{ buffer_len(10) }>`"), "{message}");
    let code = const_qr::qr!("A");
    assert_eq!(const_qr::QrBuf::<10>::try_from(code).unwrap_err().to_string(), message);
    let of_a_bitmap = const_qr::render::Bitmap::new(code).write(&mut [0; 10]).unwrap_err().to_string();
    assert!(of_a_bitmap.ends_with("10 available"), "{of_a_bitmap}");
}

#[test]
fn the_kanji_error_does_not_suggest_a_full_width_lookalike() {
    for text in ["点\\", "点~"] {
        let message = Encoder::default().charset(const_qr::Charset::Kanji).measure(text).unwrap_err().to_string();
        assert!(message.contains("use charset utf8") && !message.contains(['＼', '～', '〜']), "{message}");
    }
}

#[test]
fn debug_shows_every_field_on_a_host_and_the_main_ones_in_firmware() {
    let too_long = Encoder::new(Level::H).version(2).measure("abcdefghijklmno").unwrap_err();
    let crossed = Encoder::default().min_version(3).max_version(2).measure("").unwrap_err();
    let expected = if IS_COMPACT {
        "TooLong: 132 bits needed, 128 available"
    } else {
        "TooLong { needed_bits: 132, is_lower_bound: false, available_bits: 128, version: Standard(2), level: H, \
         lower_level: Some(Q), other_symbol: Some((Standard(3), H)), needs_larger_buffer: false, is_qr_buf: true }"
    };
    assert_eq!([format!("{too_long:?}"), format!("{crossed:?}")], [expected, "NoVersion"]);
}

#[test]
fn debug_of_a_payload_error_shows_its_values() {
    use const_qr::payload::{Gs1, Matter};

    let debug = format!("{:?}", Matter::new(0xFFF1, 0x8000, 5000, 20202021).text().unwrap_err());
    let message = "the Matter discriminator must be from 0 to 4095, not 5000";
    let expected =
        if IS_COMPACT { format!("Payload: {message}") } else { format!("Payload {{ message: {message:?} }}") };
    assert_eq!(debug, expected);

    let debug = format!("{:?}", Gs1::new("(01)0950110153000x").text().unwrap_err());
    assert!(debug.contains("(01)") && debug.contains("U+0078"), "{debug}");
}
