//! `encode_in` and its variants, which work in memory that the caller owns.

use const_qr::{Data, Encoder, Error, Level, QrBuf, Segment, buffer_len, memory_len};
use fastrand::Rng;

use crate::support::*;

#[test]
fn dirty_memory_of_any_sufficient_length_gives_the_usual_symbol() {
    let mut random = Rng::with_seed(19);
    for layout in layouts().step_by(3) {
        let (encoder, len) = (encoder_for(&layout), layout.data_bits() / 30);
        let text = if len < 3 { "1".into() } else { mixed_text(&mut random, len) };
        let Ok(expected): Result<QrBuf, _> = encoder.encode(&text) else { panic!("{text} does not fit {layout:?}") };
        let mut memory = vec![0; 2 * layout.version().buffer_len() + random.usize(..3)];
        random.fill(&mut memory);
        assert_eq!(encoder.encode_in(&text, &mut memory).unwrap(), expected);
    }
}

#[test]
fn bytes_and_segments_can_be_encoded_in_memory() {
    let (encoder, mut memory) = (Encoder::default(), [0xFF; memory_len(1)]);
    let code = encoder.encode_bytes_in(b"\0\xFF", &mut memory).unwrap();
    assert_eq!(decoded_bytes(&QrBuf::<63>::try_from(code).unwrap()), b"\0\xFF");

    let segments = [Segment::bytes(b"id"), Segment::numeric("42")];
    let expected: QrBuf = encoder.encode_data(Data::Segments(&segments)).unwrap();
    assert_eq!(encoder.encode_segments_in(&segments, &mut memory).unwrap(), expected);
    assert_eq!(decoded_bytes(&expected), b"id42");
}

#[test]
fn it_works_in_const_code() {
    const WIDTH: usize = match Encoder::new(Level::M).encode_in("HELLO WORLD", &mut [0; memory_len(1)]) {
        Ok(code) => code.width(),
        Err(_) => 0,
    };
    assert_eq!(WIDTH, 21);
}

#[test]
fn errors_give_the_length_of_the_memory_that_would_do() {
    let (encoder, text) = (Encoder::new(Level::L), "a".repeat(40));
    let message = |text: &str, len| encoder.encode_in(text, &mut vec![0; len]).unwrap_err().to_string();
    for len in [0, 10, memory_len(1) - 1] {
        assert_eq!(message("1", len), format!("buffer too small: length 126 needed, {len} available"));
    }
    assert!(message(&text, memory_len(3) - 1).ends_with("version 3 (in a buffer of 232 bytes) would fit"));
    assert!(encoder.encode_in(&text, &mut [0; 232]).is_ok());

    let error = encoder.encode::<{ buffer_len(2) }>(&text).unwrap_err();
    assert!(matches!(error, Error::TooLong { is_qr_buf: true, .. }));
    assert!(error.to_string().ends_with("version 3 (in a buffer of 116 bytes) would fit"));
}

#[test]
fn memory_too_small_for_any_symbol_names_the_length_that_the_data_needs() {
    let (standard, text) = (Encoder::new(Level::M), "https://example.com/device/setup?id=a1b2c3d4");
    let cases =
        [(standard, text), (standard.min_version(6), text), (standard.rmqr(), text), (standard.micro(), "abcdefghij")];
    for (encoder, text) in cases {
        let error = encoder.encode_in(text, &mut [0; 8]).unwrap_err();
        let Error::Buffer { needed, available: 8, .. } = error else { panic!("{error:?}") };
        assert!(encoder.encode_in(text, &mut vec![0; needed]).is_ok(), "{encoder:?}");
        assert!(encoder.encode_in(text, &mut vec![0; needed - 1]).is_err(), "{encoder:?}");
    }
}

#[test]
fn no_length_of_memory_is_named_alone_if_the_data_is_too_long_for_the_options() {
    let error = Encoder::new(Level::L).max_version(2).encode_in(&"a".repeat(40), &mut [0; 8]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "data too long: 332 bits needed, 272 available in version 2 at level L; version 3 (in a buffer of 232 bytes) would fit"
    );
}
