use std::fmt;

use const_qr::{Charset, Encoder, Error, Level, QrBuf, buffer_len};

use crate::support::*;

#[test]
fn formatted_text_gives_the_symbol_of_that_text() {
    let mut code = QrBuf::<{ buffer_len(2) }>::new();
    for encoder in [Encoder::default(), Encoder::default().rmqr(), Encoder::new(Level::Q).charset(Charset::Latin1)] {
        for serial in [0, 42, u16::MAX] {
            encoder.encode_fmt(format_args!("Nº{serial:04}"), &mut code).unwrap();
            assert_eq!(code, encoded(encoder, &format!("Nº{serial:04}")));
        }
    }
}

#[test]
fn the_longest_text_that_a_buffer_holds_can_be_formatted() {
    let mut code: QrBuf = QrBuf::new();
    let low = Encoder::new(Level::L);
    for (encoder, text) in [(low, "7".repeat(7089)), (low.charset(Charset::Latin1), "é".repeat(2953))] {
        encoder.encode_fmt(format_args!("{text}"), &mut code).unwrap();
        assert_eq!(code, encoded(encoder, &text));
    }
}

#[test]
fn too_much_text_is_an_error_that_leaves_the_buffer_and_offers_what_fits() {
    let mut code: QrBuf<{ buffer_len(1) }> = Encoder::default().encode("before").unwrap();
    let before = code.clone();
    let mut refusal = |len| Encoder::default().encode_fmt(format_args!("{:a<len$}", ""), &mut code).unwrap_err();
    assert_eq!(refusal(126), Encoder::default().encode::<{ buffer_len(1) }>(&"a".repeat(126)).unwrap_err());
    assert_eq!(
        refusal(127).to_string(),
        "data too long: at least 423 bits needed, 128 available in version 1 at level M; \
         version 8 (in a buffer of 343 bytes) would fit"
    );
    assert!(matches!(refusal(60_000), Error::TooLong { other_symbol: None, is_lower_bound: true, .. }));
    assert_eq!(code, before);
}

#[test]
fn a_value_that_fails_to_format_is_an_error() {
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let error = Encoder::default().encode_fmt(format_args!("{Broken}"), &mut QrBuf::<63>::new()).unwrap_err();
    assert!(error.to_string().contains("could not be formatted"));
}
