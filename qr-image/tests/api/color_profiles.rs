//! Pictures that are not in sRGB. The expected colours were computed with Little CMS.

use const_qr::image::{Format, Warning};
use jpeg_encoder::ColorType::{Cmyk, CmykAsYcck};
use moxcms::ColorProfile;
use png::ColorType::{Grayscale, Rgb, Rgba};

use crate::support::*;

const STORED: [u8; 3] = [100, 150, 90];
/// The sRGB colour that `cmyk_profile` gives for full cyan and yellow ink.
const PRINTED_GREEN: [u8; 3] = [28, 158, 74];

/// The colour in the middle of a logo, and the warnings about it.
fn drawn(file: &[u8]) -> ([u8; 3], Vec<Warning>) {
    let artwork = with_logo(file, Format::Png);
    (Image::decode(artwork.as_bytes()).centre(), artwork.warnings().to_vec())
}

fn jpeg_file(samples: &[u8], color_type: jpeg_encoder::ColorType, icc: Option<&[u8]>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 100);
    icc.iter().for_each(|icc| encoder.add_icc_profile(icc).unwrap());
    encoder.encode(&samples.repeat(24 * 24), 24, 24, color_type).unwrap();
    file
}

/// A minimal printer profile: one 8-bit table from the 16 corners of CMYK to Lab. Cyan with yellow is a green, all
/// four inks together are a dark grey, and the other corners are white.
fn cmyk_profile() -> Vec<u8> {
    let ramp = Vec::from_iter(0..=u8::MAX);
    let matrix = [1_u32, 0, 0, 0, 1, 0, 0, 0, 1].map(|entry| (entry << 16).to_be_bytes()).concat();
    let lab = |inks| match inks {
        0b1010 => [148, 81, 160],
        0b1111 => [25, 128, 128],
        _ => [255, 128, 128],
    };
    let corners: Vec<u8> = (0..16).flat_map(lab).collect();
    let table = [&b"mft1\0\0\0\0\x04\x03\x02\0"[..], &matrix, &ramp.repeat(4), &corners, &ramp.repeat(3)].concat();
    let mut header = [0; 128];
    header[..4].copy_from_slice(&(144 + table.len() as u32).to_be_bytes());
    header[8..24].copy_from_slice(b"\x02\x10\0\0prtrCMYKLab ");
    header[36..40].copy_from_slice(b"acsp");
    [&header[..], b"\0\0\0\x01A2B0", &144_u32.to_be_bytes(), &(table.len() as u32).to_be_bytes(), &table].concat()
}

#[test]
fn wide_rgb_spaces_are_converted() {
    for (profile, expected) in
        [(ColorProfile::new_adobe_rgb(), [66, 151, 86]), (ColorProfile::new_pro_photo_rgb(), [63, 175, 96])]
    {
        let icc = profile.encode().unwrap();
        let png = png_file(8, Rgb, Some(&icc), &|_, _| STORED.into());
        for file in [png, jpeg_file(&STORED, jpeg_encoder::ColorType::Rgb, Some(&icc))] {
            let (color, warnings) = drawn(&file);
            assert_near(color, expected);
            assert_eq!(warnings, []);
        }
        let translucent = png_file(8, Rgba, Some(&icc), &|_, _| [&STORED[..], &[128]].concat());
        assert_near(drawn(&translucent).0, expected.map(|channel| channel.midpoint(255)));
    }
}

#[test]
fn a_colour_space_that_is_declared_without_a_profile_is_converted() {
    let png = |gamma: f32, green: Option<(f32, f32)>| {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 8, 8);
        encoder.set_color(Rgb);
        encoder.set_source_gamma(png::ScaledFloat::new(1.0 / gamma));
        if let Some(green) = green {
            let (white, red, blue) = ((0.3127, 0.329), (0.64, 0.33), (0.15, 0.06));
            encoder.set_source_chromaticities(png::SourceChromaticities::new(white, red, green, blue));
        }
        encoder.write_header().unwrap().write_image_data(&STORED.repeat(64)).unwrap();
        drawn(&file).0
    };
    let (srgb_green, adobe_green) = ((0.3, 0.6), (0.21, 0.71));
    assert_eq!([png(2.2, None), png(2.2, Some(srgb_green))], [STORED; 2]);
    assert_near(png(2.2, Some(adobe_green)), [66, 151, 86]);
    assert_near(png(1.0, None), [168, 202, 160]);

    let exif = b"Exif\0\0II*\0\x08\0\0\0\x01\0\x01\0\x02\0\x04\0\0\0R03\0\0\0\0\0";
    let mut jpeg = jpeg_file(&STORED, jpeg_encoder::ColorType::Rgb, None);
    jpeg.splice(2..2, [&[0xFF, 0xE1, 0, 2 + exif.len() as u8], &exif[..]].concat());
    assert_near(drawn(&jpeg).0, [66, 151, 86]);
}

#[test]
fn an_srgb_profile_changes_nothing() {
    let icc = ColorProfile::new_srgb().encode().unwrap();
    let [with, without] =
        [Some(&icc[..]), None].map(|icc| png_file(8, Rgb, icc, &|x, y| vec![(255.0 * x) as u8, (255.0 * y) as u8, 3]));
    assert!(with_logo(with, Format::Png).as_bytes() == with_logo(without, Format::Png).as_bytes());
}

#[test]
fn linear_grey_is_converted() {
    let icc = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    assert_near(drawn(&png_file(8, Grayscale, Some(&icc), &|_, _| vec![55])).0, [128; 3]);
}

#[test]
fn cmyk_is_converted_by_its_profile_and_gets_a_warning_without_one() {
    for color_type in [Cmyk, CmykAsYcck] {
        let green = |icc| drawn(&jpeg_file(&[255, 0, 255, 0], color_type, icc));
        let icc = cmyk_profile();
        let (color, warnings) = green(Some(&icc));
        assert_near(color, PRINTED_GREEN);
        assert_eq!(warnings, []);
        for icc in [None, Some(&icc[..200])] {
            let (color, warnings) = green(icc);
            assert_near(color, [0, 255, 0]);
            assert_eq!(warnings, [Warning::CmykWithoutProfile]);
        }
    }
}

#[test]
fn a_corrupt_profile_gets_a_warning_and_one_for_another_colour_space_is_ignored() {
    let with_profile = |icc: &[u8]| drawn(&png_file(8, Rgb, Some(icc), &|_, _| STORED.into()));
    assert_eq!(with_profile(&[7; 300]), (STORED, vec![Warning::BadColorProfile]));
    assert_eq!(with_profile(&cmyk_profile()), (STORED, vec![]));
}

#[test]
fn the_darkest_colour_of_a_cmyk_profile_becomes_black() {
    assert_near(drawn(&jpeg_file(&[255; 4], Cmyk, Some(&cmyk_profile()))).0, [0; 3]);
}
