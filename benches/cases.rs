//! The benchmarks. Each goes from text to a finished output at level M, as a user of each crate would.

use std::hint::black_box;
use std::io::Cursor;

use const_qr::render::{Png, Svg};
use const_qr::{Encoder, Level, QrBuf, encode};
use const_qr_image::{Canvas, Format};
use fast_qr::convert::svg::SvgBuilder;
use qrcode_generator::{micro, qr, rmqr};

use crate::matrix;
use crate::texts::{KINDS, Kind, SHORT_KINDS};
use crate::timing::Job;

pub struct Case {
    pub output: &'static str,
    pub kinds: &'static [Kind],
    pub ours: Job,
    pub peers: &'static [(&'static str, Job)],
}

const PIXELS_PER_MODULE: u16 = 8;

pub const CASES: [Case; 7] = [
    Case {
        output: "Matrix",
        kinds: &KINDS,
        ours: matrix::ours,
        peers: &[
            ("fast_qr", matrix::fast_qr),
            ("qrcodegen", |text| {
                use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};
                let segments = QrSegment::make_segments(text);
                let (min, max) = (Version::MIN, Version::MAX);
                let code = QrCode::encode_segments_advanced(&segments, QrCodeEcc::Medium, min, max, None, false);
                black_box(code).unwrap().size() as usize
            }),
            ("qrcode", |text| black_box(by_qrcode(text)).width()),
            ("qrcode-generator", |text| {
                let encoder = qr::Encoder::new(qr::ErrorCorrection::Medium).boost_error_correction(false);
                black_box(encoder.encode_text(text)).unwrap().size()
            }),
        ],
    },
    Case {
        output: "`render::Svg` to a `String`",
        kinds: &KINDS,
        ours: |text| black_box(Svg::new(&encode(text, Level::M).unwrap()).to_string()).len(),
        peers: &[("fast_qr", svg_by_fast_qr)],
    },
    Case {
        output: "SVG from `Canvas`",
        kinds: &KINDS,
        ours: |text| black_box(Canvas::new().encode(&encode(text, Level::M).unwrap(), Format::Svg)).unwrap().len(),
        peers: &[("fast_qr", svg_by_fast_qr)],
    },
    Case {
        output: "Terminal text",
        kinds: &KINDS,
        ours: |text| black_box(encode(text, Level::M).unwrap().to_string()).len(),
        peers: &[("fast_qr", |text| black_box(by_fast_qr(text).to_str()).len())],
    },
    Case {
        output: "PNG at 8 px a module",
        kinds: &KINDS,
        ours: |text| {
            let code = encode(text, Level::M).unwrap();
            let png = Png::new(&code).scale(PIXELS_PER_MODULE);
            black_box(png.write(&mut vec![0; png.byte_len()])).unwrap().len()
        },
        peers: &[("qrcode with image", |text| {
            let (side, mut file) = (PIXELS_PER_MODULE.into(), Cursor::new(Vec::new()));
            let picture = by_qrcode(text).render::<image::Luma<u8>>().module_dimensions(side, side).build();
            picture.write_to(&mut file, image::ImageFormat::Png).unwrap();
            black_box(file.into_inner()).len()
        })],
    },
    Case {
        output: "Micro QR matrix",
        kinds: &SHORT_KINDS,
        ours: |text| width(Encoder::new(Level::M).micro(), text),
        peers: &[("qrcode-generator", |text| {
            let encoder = micro::Encoder::new(micro::ErrorCorrection::Medium).boost_error_correction(false);
            black_box(encoder.encode_text(text)).unwrap().size()
        })],
    },
    Case {
        output: "rMQR matrix",
        kinds: &SHORT_KINDS,
        ours: |text| width(Encoder::new(Level::M).rmqr(), text),
        peers: &[("qrcode-generator", |text| {
            let encoder = rmqr::Encoder::new(rmqr::ErrorCorrection::Medium).boost_error_correction(false);
            black_box(encoder.encode_text(text)).unwrap().width()
        })],
    },
];

fn width(encoder: Encoder, text: &str) -> usize {
    let code: Result<QrBuf, _> = encoder.encode(text);
    black_box(&code).as_ref().unwrap().width()
}

fn by_fast_qr(text: &str) -> fast_qr::QRCode {
    fast_qr::QRBuilder::new(text).ecl(fast_qr::ECL::M).build().unwrap()
}

fn svg_by_fast_qr(text: &str) -> usize {
    black_box(SvgBuilder::default().to_str(&by_fast_qr(text))).len()
}

fn by_qrcode(text: &str) -> qrcode::QrCode {
    // Near the size limit, the segments that qrcode chooses do not always fit. The fallback is a single byte segment,
    // which does.
    qrcode::QrCode::with_error_correction_level(text, qrcode::EcLevel::M).unwrap_or_else(|_| {
        let mut bits = qrcode::bits::Bits::new(qrcode::Version::Normal(40));
        bits.push_byte_data(text.as_bytes()).and_then(|()| bits.push_terminator(qrcode::EcLevel::M)).unwrap();
        qrcode::QrCode::with_bits(bits, qrcode::EcLevel::M).unwrap()
    })
}
