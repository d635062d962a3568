//! Whole QR Codes, compared with qrcodegen's and read back by a decoder.

use const_qr::{Charset, Encoder, Level, Mode, Qr, QrBuf, Segment, Version, buffer_len, encode, encode_bytes};
use fastrand::Rng;
use qrcodegen::{Mask, QrCode, QrCodeEcc, QrSegment};

use crate::support::*;

#[track_caller]
fn assert_equals_qrcodegen(code: &Qr, segments: &[QrSegment]) {
    let Version::Standard(number) = code.version() else { panic!("{code:?}") };
    let version = qrcodegen::Version::new(number);
    let level = [QrCodeEcc::Low, QrCodeEcc::Medium, QrCodeEcc::Quartile, QrCodeEcc::High][code.level() as usize];
    let theirs =
        QrCode::encode_segments_advanced(segments, level, version, version, Some(Mask::new(code.mask())), false)
            .unwrap();
    assert_eq!(code.width(), theirs.size() as usize);
    for (y, row) in code.rows().enumerate() {
        for (x, dark) in row.enumerate() {
            assert_eq!(dark, theirs.get_module(x as i32, y as i32), "({x}, {y}) of {code:?}");
        }
    }
}

#[test]
fn every_version_and_level_equals_qrcodegen() {
    let mut random = Rng::with_seed(1);
    for (version, level) in (1..=40).flat_map(|version| Level::ALL.map(|level| (version, level))) {
        let room = (Version::Standard(version).data_bits(level).unwrap() - 60) / 24;
        let [digits, capitals, bytes] = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte].map(|mode| {
            let len = random.usize(..=room);
            text_in(mode, &mut random, len)
        });
        let ours = [
            Segment::eci(26),
            Segment::numeric(&digits),
            Segment::alphanumeric(&capitals),
            Segment::bytes(bytes.as_bytes()),
        ];
        let theirs = [
            QrSegment::make_eci(26),
            QrSegment::make_numeric(&digits),
            QrSegment::make_alphanumeric(&capitals),
            QrSegment::make_bytes(bytes.as_bytes()),
        ];
        let mask = random.u8(..8);
        let code: QrBuf = Encoder::new(level).version(version).mask(mask).encode_segments(&ours).unwrap();
        assert_eq!((code.version(), code.level(), code.mask()), (Version::Standard(version), level, mask));
        assert_equals_qrcodegen(&code, &theirs);
    }
}

#[test]
fn every_symbol_holds_its_capacity_and_no_more() {
    let mut random = Rng::with_seed(2);
    for layout in layouts() {
        for mode in [Mode::Numeric, Mode::Alphanumeric, Mode::Byte, Mode::Kanji] {
            let Some(capacity) = layout.version().capacity(layout.level(), mode) else { continue };
            let charset = if mode == Mode::Kanji { Charset::Kanji } else { Charset::Utf8 };
            let encoder = encoder_for(&layout).charset(charset);
            let text = text_in(mode, &mut random, capacity);
            assert_eq!(decode(&encoded(encoder, &text)).text(), text, "{layout:?}");
            assert!(encoder.measure(&text_in(mode, &mut random, capacity + 1)).is_err(), "{layout:?} {mode}");
        }
    }
}

#[test]
fn mixed_text_round_trips() {
    let mut random = Rng::with_seed(3);
    for _ in 0..300 {
        let longest = [30, 300, 1200][random.usize(..3)];
        let len = random.usize(..longest);
        let text = mixed_text(&mut random, len);
        assert_eq!(decode(&encode(&text, Level::ALL[len % 4]).unwrap()).text(), text);
    }
}

#[test]
fn zeros_need_no_correction() {
    let code: QrBuf = Encoder::new(Level::Q).version(5).encode_bytes(&[0; 60]).unwrap();
    assert_equals_qrcodegen(&code, &[QrSegment::make_bytes(&[0; 60])]);
    let digits = "0".repeat(1000);
    assert_equals_qrcodegen(&encode(&digits, Level::M).unwrap(), &[QrSegment::make_numeric(&digits)]);
}

#[test]
fn the_terminator_is_cut_short_at_capacity() {
    for text in ["a".repeat(17), "1".repeat(41), "1".repeat(40), "A".repeat(25)] {
        let code = encode(&text, Level::L).unwrap();
        assert_eq!(code.version(), Version::Standard(1));
        assert_equals_qrcodegen(&code, &QrSegment::make_segments(&text));
    }
}

#[test]
fn each_byte_beside_a_capital_round_trips() {
    for byte in 0..=255 {
        let data = [b'A', byte, b'A', b'A', b'A', b'A', b'A'];
        assert_eq!(decoded_bytes(&encode_bytes(&data, Level::L).unwrap()), data);
    }
}

#[test]
fn binary_is_stored_as_given_whatever_the_charset() {
    let data = [0x00, 0x01, 0xBA, 0xCB];
    for charset in [Charset::Utf8, Charset::Kanji, Charset::Latin1] {
        let code: QrBuf = Encoder::new(Level::M).charset(charset).encode_bytes(&data).unwrap();
        assert_equals_qrcodegen(&code, &[QrSegment::make_bytes(&data)]);
    }
}

#[test]
fn empty_input_is_version_1_with_no_segment() {
    let code = encode("", Level::H).unwrap();
    assert_equals_qrcodegen(&code, &[]);
    assert_eq!(code.version(), Version::Standard(1));
    assert_eq!(Encoder::default().measure("").unwrap().used_bits(), 0);
}

#[test]
fn alignment_patterns_leave_the_timing_intact() {
    let code = encoded(Encoder::default().version(7), "A");
    for along in 8..37 {
        assert_eq!((code.get(along, 6), code.get(6, along)), (along % 2 == 0, along % 2 == 0));
    }
    assert!((20..25).all(|along| code.get(along, 4) && code.get(4, along)));
}

#[test]
fn the_level_rises_only_with_boost() {
    let encoder = Encoder::new(Level::M);
    assert_eq!(encoded(encoder.version(10), "A").level(), Level::M);
    for (len, level) in [(7, Level::H), (8, Level::Q), (11, Level::Q), (12, Level::M)] {
        let code = encoded(encoder.boost(true), &"a".repeat(len));
        assert_eq!((code.version(), code.level()), (Version::Standard(1), level));
        assert_eq!(decode(&code).ecLevel(), level.to_string());
    }
    assert_eq!(encoded(Encoder::new(Level::L).micro().boost(true), "1").level(), Level::L);
}

#[test]
fn the_smallest_allowed_version_is_chosen() {
    let encoder = Encoder::new(Level::M);
    assert_eq!(encoded(encoder, &"a".repeat(14)).version(), Version::Standard(1));
    assert_eq!(encoded(encoder, &"a".repeat(15)).version(), Version::Standard(2));
    assert_eq!(encoded(encoder.min_version(5), "a").version(), Version::Standard(5));
    assert_eq!(encoded(encoder.max_version(2), &"a".repeat(26)).version(), Version::Standard(2));
}

#[test]
fn a_buffer_of_exactly_the_right_size_gives_the_same_symbol() {
    fn check<const N: usize>(version: u8) {
        // Digits with one letter are the longest text that needs the segment search, so they use the most scratch
        // memory.
        let digits = Version::Standard(version).capacity(Level::L, Mode::Numeric).unwrap() - 10;
        let text = "7".repeat(digits) + "a";
        let mut buffer = QrBuf::<N>::new();
        Encoder::new(Level::L).encode_into("left over from before", &mut buffer).ok();
        Encoder::new(Level::L).encode_into(&text, &mut buffer).unwrap();
        assert_eq!(buffer, encode(&text, Level::L).unwrap());
        assert_eq!((buffer.as_bytes().len(), decode(&buffer).text()), (N, text));
    }
    check::<{ buffer_len(1) }>(1);
    check::<{ buffer_len(10) }>(10);
    check::<{ buffer_len(12) }>(12);
    check::<{ buffer_len(39) }>(39);
    check::<{ buffer_len(40) }>(40);
}

#[test]
fn no_input_or_option_panics_and_what_succeeds_decodes() {
    let mut random = Rng::with_seed(4);
    let mut successes = 0;
    for _ in 0..6000 {
        let mut encoder = Encoder::new(Level::ALL[random.usize(..4)]);
        for _ in 0..random.usize(..4) {
            let number = if random.bool() { random.u8(..6) } else { random.u8(..) };
            encoder = match random.usize(..9) {
                0 => encoder.version(number),
                1 => encoder.min_version(number),
                2 => encoder.max_version(number),
                3 => encoder.max_height(number),
                4 => encoder.mask(number),
                5 => encoder.micro(),
                6 => encoder.rmqr(),
                7 => encoder.symbol_version(Version::Rmqr { height: number, width: 43 }),
                _ => encoder.boost(true),
            };
        }
        let longest = [8, 200][random.usize(..2)];
        let len = random.usize(..longest);
        let data = if random.bool() {
            mixed_text(&mut random, len).into_bytes()
        } else {
            (0..len).map(|_| random.u8(..)).collect()
        };
        assert!(encoder.encode_bytes::<0>(&data).is_err());
        for result in [
            encoder.encode_bytes::<70>(&data).map(|code| decoded_bytes(&code)),
            encoder.encode_bytes::<500>(&data).map(|code| decoded_bytes(&code)),
        ] {
            match result {
                Ok(bytes) => assert_eq!(bytes, data),
                Err(error) => assert!(error.to_string().len() > 20),
            }
        }
        if let Ok(parts) = encoder.split_bytes(&data) {
            assert!((0..parts.count()).all(|index| parts.encode::<4071>(index).is_ok()));
            successes += 1;
        }
    }
    assert!(successes > 1000, "{successes}");
}

#[test]
fn the_bits_that_pad_a_row_are_zero_under_every_mask() {
    for layout in layouts().filter(|layout| layout.level() == Level::M) {
        for mask in 0..layout.masks() {
            let code = encoded(encoder_for(&layout).mask(mask), "1");
            let padding = 0xFF >> (code.width() % 8);
            assert!(code.as_bytes().chunks(code.stride()).all(|row| row[row.len() - 1] & padding == 0), "{code:?}");
        }
    }
}
