//! Known values of the standard, and the accessors of `Qr`.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use const_qr::stages::{Data, Layout};
use const_qr::{Charset, Encoder, Family, Level, Mode, Qr, QrBuf, Version, buffer_len, encode, qr};

use crate::support::*;

fn data_codewords(level: Level, text: &str) -> Vec<u8> {
    Encoder::new(level).plan(Data::Text(text), &mut [0; 50]).unwrap().data_codewords(&mut [0; 50]).unwrap().into()
}

#[test]
fn bit_streams() {
    let bits = |text| bit_stream(Encoder::default(), Data::Text(text));
    assert_eq!(bits("01234567"), "0001 0000001000 0000001100 0101011001 1000011".replace(' ', ""));
    assert_eq!(bits("AC-42"), "0010 000000101 00111001110 11100111001 000010".replace(' ', ""));
}

#[test]
fn codewords() {
    assert_eq!(data_codewords(Level::Q, "HELLO WORLD"), [32, 91, 11, 120, 209, 114, 220, 77, 67, 64, 236, 17, 236]);
    let layout = Layout::new(Version::Standard(1), Level::M).unwrap();
    let check = layout.check_codewords(&data_codewords(Level::M, "HELLO WORLD"), &mut [0; 10]).unwrap().to_vec();
    assert_eq!(check, [196, 35, 39, 119, 235, 215, 231, 226, 93, 23]);
}

#[test]
fn padding_follows_an_aligned_terminator_at_once() {
    assert_eq!(data_codewords(Level::L, "known")[6..9], [0xE0, 0xEC, 0x11]);
}

#[test]
fn masks() {
    assert_eq!(encode("01234567", Level::M).unwrap().mask(), 2);
    assert_eq!(encode("HELLO WORLD", Level::M).unwrap().mask(), 0);
}

#[test]
fn capacities() {
    let bits = |number| Level::ALL.map(|level| Version::Standard(number).data_bits(level).unwrap());
    assert_eq!((bits(1), bits(2)), ([152, 128, 104, 72], [272, 224, 176, 128]));
    let modes = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte, Mode::Kanji, Mode::Hanzi];
    assert_eq!(
        modes.map(|mode| Version::Standard(40).capacity(Level::L, mode).unwrap()),
        [7089, 4296, 2953, 1817, 1817]
    );
    assert_eq!(modes.map(|mode| Version::Micro(2).capacity(Level::L, mode)), [Some(10), Some(6), None, None, None]);
    assert_eq!(
        modes.map(|mode| Version::Micro(4).capacity(Level::L, mode)),
        [Some(35), Some(21), Some(15), Some(9), None]
    );
    assert_eq!(Version::Standard(41).data_bits(Level::L), None);
    assert_eq!(Version::Micro(1).capacity(Level::M, Mode::Numeric), None);
}

#[test]
fn format_and_version_information() {
    let layout = |version, level| Layout::new(version, level).unwrap();
    assert_eq!(layout(Version::Standard(1), Level::M).format_bits(0), Ok(0b101010000010010));
    assert_eq!(layout(Version::Standard(1), Level::M).format_bits(5), Ok(0b100000011001110));
    assert_eq!(layout(Version::Standard(6), Level::M).version_bits(), None);
    assert_eq!(layout(Version::Standard(7), Level::M).version_bits(), Some(0x07C94));
    assert_eq!(layout(Version::Rmqr { height: 17, width: 139 }, Level::M).version_bits(), None);
}

#[test]
fn buffer_lengths() {
    assert_eq!([0, 1, 10, 40, 41].map(buffer_len), [63, 63, 456, 4071, 4071]);
    assert_eq!(Version::Rmqr { height: 7, width: 43 }.buffer_len(), 42);
}

#[test]
fn names_parse_and_print() {
    for layout in layouts() {
        let name = layout.version().to_string();
        assert_eq!((name.parse(), name.to_ascii_lowercase().parse()), (Ok(layout.version()), Ok(layout.version())));
    }
    assert_eq!("R11X27".parse(), Ok(Version::Rmqr { height: 11, width: 27 }));
    for name in ["", "0", "41", "M5", "M", "R7x27", "R7", "seven", "300"] {
        assert!(name.parse::<Version>().is_err(), "{name}");
    }
    assert_eq!("UTF8-Bare".parse::<Charset>().unwrap().to_string(), "utf8-bare");
    assert_eq!(("q".parse(), "X".parse::<Level>().is_err()), (Ok(Level::Q), true));
    assert!("sjis".parse::<Charset>().is_err());
    assert_eq!(format!("{:>2} {} {}", Level::Q, Mode::Kanji, Version::Micro(3)), " Q Kanji M3");
    assert_eq!([Family::Standard, Family::Micro, Family::Rmqr].map(Family::quiet_zone), [4, 2, 2]);
}

#[test]
fn every_view_of_a_symbol_agrees() {
    for layout in layouts().filter(|layout| layout.level() == Level::M) {
        let code = encoded(encoder_for(&layout), "1");
        let (width, height, stride) = (code.width(), code.height(), code.stride());
        assert_eq!((width, height), (layout.version().width(), layout.version().height()));
        assert_eq!((stride, code.as_bytes().len()), (width.div_ceil(8), height * stride));
        for (x, y) in (0..height).flat_map(|y| (0..8 * stride).map(move |x| (x, y))) {
            assert_eq!(code.as_bytes()[y * stride + x / 8] >> (7 - x % 8) & 1 == 1, code.get(x, y));
        }
        assert!(!code.get(width, 0) && !code.get(0, height) && !code.get(usize::MAX, usize::MAX));
    }
    let code = qr!("1", M, version = R7x43);
    let array: [[bool; 43]; 7] = code.to_array().unwrap();
    assert!(code.rows().map(Vec::from_iter).eq(array.map(Vec::from)));
    assert!(code.to_array::<43, 8>().is_none() && code.to_array::<7, 7>().is_none());
}

#[test]
fn equality_and_hashing_ignore_the_buffer() {
    let mut reused = encode(&"long".repeat(100), Level::M).unwrap();
    Encoder::default().encode_into("A", &mut reused).unwrap();
    let small: QrBuf<63> = Encoder::default().encode("A").unwrap();
    assert_eq!(reused, small.clone());
    assert_ne!(small, encode("B", Level::M).unwrap());
    assert_ne!(encoded(Encoder::default().mask(1), "A"), encoded(Encoder::default().mask(1), "B"));
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&reused), hasher.hash_one(qr!("A")));
    assert_ne!(hasher.hash_one(&reused), hasher.hash_one(qr!("B")));
    assert!(HashSet::from([small]).contains::<Qr>(qr!("A")));
    assert!(format!("{reused:?}").starts_with("Qr 1-M, mask "));
}

#[test]
fn a_new_buffer_is_empty() {
    let buffer = QrBuf::<63>::default();
    assert_eq!((buffer.width(), buffer.height(), buffer.as_bytes(), buffer.get(0, 0)), (0, 0, &[][..], false));
    assert!(buffer.to_string().trim().is_empty());
    let endless_rows_of_nothing = const_qr::render::Bitmap::new(&buffer).quiet_zone(0).screen(0, u32::MAX);
    assert_eq!(endless_rows_of_nothing.write(&mut []).unwrap().bytes, []);
}

#[test]
fn a_buffer_compares_prints_and_copies_as_its_symbol() {
    let (a, b, buffer) = (qr!("A"), qr!("B"), QrBuf::<64>::try_from(qr!("A")).unwrap());
    assert_eq!([buffer == a, buffer == *a, a == buffer, *a == buffer], [true; 4]);
    assert_eq!([buffer == b, buffer == *b, b == buffer, *b == buffer], [false; 4]);
    assert_eq!(buffer.to_string(), a.to_string());
    assert!(QrBuf::<62>::try_from(a).is_err());
}

#[test]
fn an_encoder_shows_its_options_and_no_tables() {
    let encoder = Encoder::new(Level::L).level(Level::H).charset(Charset::Kanji).mask(2);
    let (debug, fit) = (format!("{encoder:?}"), encoder.measure("A").unwrap());
    assert!(debug.len() < 300 && debug.contains("Standard") && debug.contains("Kanji"), "{debug}");
    assert_eq!((fit.level(), fit.mask()), (Level::H, Some(2)));
}
