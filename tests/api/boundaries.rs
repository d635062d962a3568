//! Tests each limit that affects the choice of a symbol, with one input just inside it and one just outside.

use const_qr::stages::Data;
use const_qr::{Encoder, Error, Level, Mode, QrBuf, Segment, Version, buffer_len};

use crate::support::*;

#[test]
fn the_longest_input_that_is_read_is_measured_exactly() {
    let needed = |data| match Encoder::default().plan(data, &mut []).unwrap_err() {
        Error::TooLong { needed_bits, .. } => needed_bits,
        error => panic!("{error}"),
    };
    let bytes = [b'a'; 16_001];
    assert_eq!([needed(Data::Bytes(&bytes[1..])), needed(Data::Bytes(&bytes))], [128_020, 53_336]);
    let (read, unread) = ([Segment::bytes(&bytes[1..])], [Segment::bytes(&bytes)]);
    assert_eq!([needed(Data::Segments(&read)), needed(Data::Segments(&unread))], [128_020, 53_336]);
    // An empty segment counts as one byte towards the limit on the input's length.
    let empty = [Segment::bytes(b""); 16_001];
    assert_eq!([needed(Data::Segments(&empty[1..])), needed(Data::Segments(&empty))], [320_000, 53_336]);
}

#[test]
fn the_widest_mode_of_any_segment_decides_the_version() {
    let (digit, letter, byte) = (Segment::numeric("1"), Segment::alphanumeric("A"), Segment::bytes(b"a"));
    let micro = Encoder::new(Level::L).micro();
    let version = |segments: &[Segment]| micro.encode_segments::<99>(segments).unwrap().version();
    assert_eq!([version(&[digit, letter]), version(&[letter, digit])], [Version::Micro(2); 2]);
    assert_eq!([version(&[byte, letter]), version(&[digit, byte])], [Version::Micro(3); 2]);
    let error = micro.max_version(2).encode_segments::<99>(&[byte, digit]).unwrap_err();
    assert!(matches!(error, Error::Mode { mode: Mode::Byte, .. }));
}

#[test]
fn a_buffer_is_blamed_only_if_it_is_a_byte_short() {
    fn error<const N: usize>(encoder: Encoder, len: usize) -> Error {
        encoder.encode::<N>(&"a".repeat(len)).unwrap_err()
    }
    const SECOND: usize = buffer_len(2);
    let plain = Encoder::default();
    assert!(matches!(error::<SECOND>(plain, 27), Error::TooLong { version: Version::Standard(2), .. }));
    assert!(matches!(error::<{ SECOND - 1 }>(plain, 27), Error::TooLong { version: Version::Standard(1), .. }));
    assert!(matches!(error::<SECOND>(plain.version(1), 15), Error::TooLong { needs_larger_buffer: false, .. }));
    assert!(matches!(error::<{ SECOND - 1 }>(plain, 15), Error::TooLong { needs_larger_buffer: true, .. }));
    assert!(matches!(error::<{ SECOND - 1 }>(plain.min_version(2), 1), Error::Buffer { needed: SECOND, .. }));
    // The encoder tries R11x27 first, which needs a buffer of 44 bytes, and then R7x43, which needs 42.
    assert!(matches!(error::<42>(plain.rmqr(), 9), Error::TooLong { version: Version::Rmqr { height: 7, .. }, .. }));
    assert!(matches!(error::<41>(plain.rmqr(), 1), Error::Buffer { available: 41, .. }));
}

#[test]
fn too_long_names_the_later_of_two_sizes_with_equal_capacity() {
    // R9x43 and R7x59 both hold 96 bits at level M, in 54 and 56 bytes.
    let error = Encoder::default().rmqr().encode::<56>(&"a".repeat(20)).unwrap_err();
    assert!(matches!(
        error,
        Error::TooLong { version: Version::Rmqr { height: 7, width: 59 }, available_bits: 96, .. }
    ));
}

#[test]
fn a_stream_that_fills_a_level_to_the_last_bit_fits_it() {
    // 17 digits take 71 bits, and version 1 holds 72 at level H. 34 digits take 128 bits, exactly what it holds at
    // level M.
    let boosted = |len| encoded(Encoder::new(Level::L).boost(true), &"1".repeat(len)).level();
    assert_eq!([17, 18, 34, 35].map(boosted), [Level::H, Level::Q, Level::M, Level::L]);
    assert_eq!(Encoder::default().measure(&"1".repeat(34)).unwrap().free_bits(), 0);
}

#[test]
fn split_checks_characters_only_up_to_the_length_limit() {
    // Past the length limit, the error is about the length, because the characters are not checked at all.
    let latin1 = Encoder::new(Level::L).charset(const_qr::Charset::Latin1);
    let error = |len: usize| latin1.split(&("€".to_owned() + &"1".repeat(len - 3))).unwrap_err();
    assert!(matches!(error(16 * 7089), Error::Charset { .. }));
    assert!(matches!(error(16 * 7089 + 1), Error::TooManySymbols { .. }));
}

#[test]
fn a_part_needs_a_buffer_for_the_version_of_the_set() {
    let text = "a".repeat(70);
    let parts = Encoder::default().max_version(2).split(&text).unwrap();
    let mut small = QrBuf::<{ buffer_len(2) - 1 }>::new();
    assert!(matches!(parts.encode_into(0, &mut small), Err(Error::Buffer { needed: 100, .. })));
    assert!(parts.encode::<100>(parts.count() - 1).is_ok() && parts.encode::<100>(parts.count()).is_err());
}
