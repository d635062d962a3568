//! What is particular to Micro QR and rMQR. `symbols.rs` fills every size of both.

use const_qr::{Charset, Encoder, Family, Level, Mode, Version};
use fastrand::Rng;
use qrcode_generator::{micro, rmqr};

use crate::support::*;

#[rustfmt::skip]
const RMQR_VERSIONS: [rmqr::Version; 32] = {
    use rmqr::Version::*;
    [
        R7x43, R7x59, R7x77, R7x99, R7x139, R9x43, R9x59, R9x77, R9x99, R9x139,
        R11x27, R11x43, R11x59, R11x77, R11x99, R11x139, R13x27, R13x43, R13x59, R13x77, R13x99, R13x139,
        R15x43, R15x59, R15x77, R15x99, R15x139, R17x43, R17x59, R17x77, R17x99, R17x139,
    ]
};

#[test]
fn small_symbols_are_used_only_on_request() {
    assert_eq!(encoded(Encoder::new(Level::L), "1").version(), Version::Standard(1));
    let version = |text| encoded(Encoder::new(Level::L).micro(), text).version();
    assert_eq!(["", "12345", "123456", "A", "a"].map(version), [1, 1, 2, 2, 3].map(Version::Micro));
    assert_eq!(encoded(Encoder::new(Level::Q).micro(), "1").version(), Version::Micro(4));
}

/// This covers the 4-bit last data codeword of M1 and M3 at every data length, the choice of mask, and blocks of
/// unequal length.
#[test]
fn every_length_equals_qrcode_generator() {
    let mut random = Rng::with_seed(8);
    for layout in layouts().filter(|layout| layout.version().family() != Family::Standard) {
        let capacity = layout.version().capacity(layout.level(), Mode::Numeric).unwrap();
        for len in (1..=capacity).rev().take(35) {
            let digits = text_in(Mode::Numeric, &mut random, len);
            let theirs = match layout.version() {
                Version::Micro(number) => {
                    use micro::{ErrorCorrection::*, Version::*};
                    let level =
                        if number == 1 { DetectionOnly } else { [Low, Medium, Quartile][layout.level() as usize] };
                    let version = [M1, M2, M3, M4][number as usize - 1];
                    micro::Encoder::new(level).version(version).boost_error_correction(false).encode_text(&digits)
                }
                version => {
                    use rmqr::ErrorCorrection::*;
                    let level = if layout.level() == Level::M { Medium } else { High };
                    let number = rmqr_versions().position(|other| other == version).unwrap();
                    let version = RMQR_VERSIONS[number];
                    rmqr::Encoder::new(level).version(version).boost_error_correction(false).encode_text(&digits)
                }
            };
            let code = encoded(encoder_for(&layout), &digits);
            assert!(code.rows().map(Vec::from_iter).eq(theirs.unwrap().to_matrix()), "{digits} {code:?}");
            assert_eq!(decode(&code).text(), digits);
        }
    }
}

#[test]
fn rmqr_takes_the_least_area_under_the_height_limit() {
    for (len, max_height) in (1..150).flat_map(|len| [7, 11, 255].map(|height| (len, height))) {
        let area = |version: Version| version.width() * version.height();
        let fitting = rmqr_versions()
            .filter(|version| version.height() <= max_height && version.capacity(Level::M, Mode::Byte).unwrap() >= len);
        let chosen = Encoder::default().rmqr().max_height(max_height as u8).measure(&"a".repeat(len));
        assert_eq!(chosen.ok().map(|fit| area(fit.version())), fitting.map(area).min());
    }
}

#[test]
fn rmqr_sizes_are_numbered_in_the_order_of_the_standard() {
    for (number, version) in (1..).zip(rmqr_versions()) {
        assert_eq!(encoded(Encoder::default().rmqr().version(number), "1").version(), version);
    }
}

#[test]
fn text_beyond_ascii() {
    assert_eq!(decode(&encoded(Encoder::default().rmqr(), "Größe")).text(), "Größe");
    assert_eq!(decoded_bytes(&encoded(Encoder::default().micro().charset(Charset::Latin1), "ä")), [0xE4]);
}
