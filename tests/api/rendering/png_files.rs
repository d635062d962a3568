//! PNG files, read back by the png crate, which verifies both the CRC and the Adler-32 checksums.

use std::io::Cursor;

use const_qr::render::{Bitmap, Color, Png};
use const_qr::{Encoder, Error, Level, Qr, QrBuf, qr, qr_png};
use fastrand::Rng;
use png::{BitDepth, ColorType, DecodeOptions, Decoder, Info, Unit};

use super::every_version;

pub fn written(png: Png<'_>) -> Vec<u8> {
    let mut buffer = vec![0x5A; png.byte_len() + 1];
    let file = png.write(&mut buffer).unwrap().to_vec();
    assert_eq!((Ok(file.len()), buffer.last()), (png.try_byte_len(), Some(&0x5A)));
    assert!(png.to_vec().unwrap() == file, "{png:?}");
    file
}

/// Decodes a file into its metadata and its packed rows of pixels.
fn decoded(file: &[u8]) -> (Info<'static>, Vec<u8>) {
    let mut options = DecodeOptions::default();
    options.set_ignore_checksums(false);
    options.set_skip_ancillary_crc_failures(false);
    let mut reader = Decoder::new_with_options(Cursor::new(file), options).read_info().unwrap();
    let mut rows = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut rows).unwrap();
    reader.finish().unwrap();
    (reader.info().clone(), rows)
}

#[track_caller]
fn assert_shows(png: Png<'_>, bitmap: Bitmap<'_>) {
    let (info, mut rows) = decoded(&written(png));
    assert_eq!((info.width as usize, info.height as usize), (bitmap.width(), bitmap.height()));
    assert_eq!(info.bit_depth, BitDepth::One);
    if info.color_type == ColorType::Grayscale {
        rows.iter_mut().for_each(|byte| *byte = !*byte);
    }
    assert!(rows == bitmap.write(&mut vec![0; bitmap.byte_len()]).unwrap().bytes, "{png:?}");
}

#[test]
fn every_version_is_its_bitmap() {
    let mut random = Rng::with_seed(1);
    for code in every_version() {
        for scale in [1, 8, random.u16(2..8), random.u16(9..20)] {
            let quiet_zone = random.u8(..6);
            let light = if random.bool() { Color::WHITE } else { Color::TRANSPARENT };
            let png = Png::new(&code).scale(scale).quiet_zone(quiet_zone).light(light);
            assert_shows(png, Bitmap::new(&code).scale(scale).quiet_zone(quiet_zone));
        }
    }
}

#[test]
fn every_scale_and_width_is_its_bitmap() {
    for code in [qr!("HELLO WORLD"), qr!("1", L, micro), qr!("1", version = R7x43)] {
        for scale in 1..=70 {
            assert_shows(Png::new(code).width(9).scale(scale), Bitmap::new(code).scale(scale));
        }
        for (quiet_zone, spare) in [0, 1, 255].into_iter().flat_map(|zone| (0..50).map(move |spare| (zone, spare))) {
            let across = code.width() + 2 * quiet_zone;
            let (width, scale) = (across + spare, (across + spare) / across);
            let height = width - (code.width() - code.height()) * scale;
            let bitmap = Bitmap::new(code).quiet_zone(0).scale(scale as u16).screen(width as u32, height as u32);
            assert_shows(Png::new(code).width(width as u32).quiet_zone(quiet_zone as u8), bitmap);
        }
    }
}

/// The sizes are near the limits of deflate: scanlines about once and twice as long as the longest match, rows of
/// modules that span about the longest match distance, and the longest possible scanline.
#[test]
fn the_limits_of_deflate_are_respected() {
    let code = qr!("1", version = R7x139);
    for scale in [14, 15, 29, 30, 41, 42, 43, 44, 471] {
        assert_shows(Png::new(code).quiet_zone(0).scale(scale), Bitmap::new(code).quiet_zone(0).scale(scale));
    }
    for width in (2030..2090).step_by(8) {
        let bitmap = Bitmap::new(code).scale(14).screen(width, width - 132 * 14);
        assert_shows(Png::new(code).quiet_zone(3).width(width), bitmap);
    }
    let zeros = qr!([b'0'; 7089], L);
    assert_shows(Png::new(zeros), Bitmap::new(zeros).scale(8));
}

#[test]
fn colours_and_resolution_go_in_their_chunks() {
    let png = Png::new(qr!("A"));
    let chunks = |png| {
        let info = decoded(&written(png)).0;
        (info.palette.map(Vec::from), info.trns.map(Vec::from))
    };
    let (navy, veil) = (Color::rgb(0, 0, 128), Color { r: 200, g: 100, b: 0, alpha: 51 });
    assert_eq!(chunks(png), (None, None));
    assert_eq!(chunks(png.dark(navy)), (Some(vec![255, 255, 255, 0, 0, 128]), None));
    assert_eq!(chunks(png.light(Color::TRANSPARENT)), (Some(vec![255, 255, 255, 0, 0, 0]), Some(vec![0, 255])));
    // A translucent dark colour is blended over the light colour, whichever of the two is set first.
    assert_eq!(chunks(png.dark(veil).light(navy)), (Some(vec![0, 0, 128, 40, 20, 102]), None));
    assert_eq!(chunks(png.light(navy).dark(veil)), chunks(png.dark(veil).light(navy)));
    assert_eq!(chunks(png.dark(veil).light(veil)), (Some(vec![200, 100, 0, 200, 100, 0]), Some(vec![51, 92])));
    let clear = png.dark(Color { alpha: 0, ..navy }).light(Color::TRANSPARENT);
    assert_eq!(chunks(clear), (Some(vec![255; 6]), Some(vec![0, 0])));

    let resolution = |png| decoded(&written(png)).0.pixel_dims.map(|dims| (dims.xppu, dims.yppu, dims.unit));
    assert_eq!(resolution(png), None);
    for (dpi, pixels) in [(1, 39), (72, 2835), (300, 11_811), (u16::MAX, 2_580_118)] {
        assert_eq!(resolution(png.dpi(dpi)), Some((pixels, pixels, Unit::Meter)));
    }
}

#[test]
fn a_stream_gives_the_same_file_in_pieces_of_any_size() {
    let png = Png::new(qr!("A", version = 9)).scale(30).dpi(300).light(Color::TRANSPARENT);
    for size in [1, 2, 7, 64, 1460, 100_000] {
        let (mut stream, mut piece) = (png.stream().unwrap(), vec![0; size]);
        for expected in written(png).chunks(size) {
            assert_eq!(stream.read(&mut []), 0);
            let len = stream.read(&mut piece);
            assert_eq!(&piece[..len], expected);
        }
        assert_eq!((stream.read(&mut piece), stream.byte_len()), (0, png.byte_len()));
        assert!(size_of_val(&stream) < 3200 && format!("{stream:?}").starts_with("PngStream"));
    }
}

#[test]
fn what_is_refused_has_a_reason_and_writes_nothing() {
    let (png, empty, mut buffer) = (Png::new(qr!("A")), QrBuf::<63>::new(), [0x5A; 1000]);
    for (refused, reason) in [
        (png.scale(0), "the scale must be at least 1"),
        (png.width(28), "the width is too small"),
        (png.width(65_536), "too large"),
        (png.scale(u16::MAX).quiet_zone(u8::MAX), "too large"),
        (png.dpi(0), "resolution"),
        (png.pixels_per_metre(1 << 31), "resolution"),
        (Png::new(&empty), "the `QrBuf` holds no code yet"),
    ] {
        assert!(refused.write(&mut buffer).unwrap_err().to_string().contains(reason), "{reason}");
        assert!(refused.stream().is_err() && refused.byte_len() == 0);
        let errors = [refused.try_byte_len().err(), refused.to_vec().err(), refused.base64().err()];
        assert_eq!((errors, refused.try_data_uri().err()), ([refused.stream().err(); 3], refused.stream().err()));
    }
    let len = png.byte_len();
    assert!(matches!(png.write(&mut buffer[..len - 1]), Err(Error::Buffer { needed, .. }) if needed == len));
    assert_eq!(buffer, [0x5A; 1000]);
    assert!(png.write(&mut buffer[..len]).is_ok() && png.width(65_535).stream().is_ok());
}

#[test]
fn a_baked_file_equals_one_made_at_run_time() {
    static CODE: &Qr = qr!("hello", M);
    static ICON: &[u8] = qr_png!(CODE, scale = 5, dark = Color { alpha: 200, ..Color::BLACK }, dpi = 300);
    assert_eq!(ICON, written(Png::new(CODE).scale(5).dark(Color { alpha: 200, ..Color::BLACK }).dpi(300)));
    assert_eq!(qr_png!(qr!("hello", M)), written(Png::new(CODE).scale(8)));
}

/// A compressor that misses matches still gives the right pixels, so only the size of the file would show the fault.
#[test]
fn files_are_about_as_small_as_a_general_compressors() {
    for code in every_version().iter().step_by(7).filter(|code| code.width() < 150) {
        for scale in [1, 3, 4, 5, 8, 10, 16] {
            let (file, mut general) = (written(Png::new(code).scale(scale)), Vec::new());
            let (info, rows) = decoded(&file);
            let mut encoder = png::Encoder::new(&mut general, info.width, info.height);
            encoder.set_depth(BitDepth::One);
            encoder.set_deflate_compression(png::DeflateCompression::Level(8));
            encoder.set_filter(png::Filter::NoFilter);
            encoder.write_header().unwrap().write_image_data(&rows).unwrap();
            let spare = general.len() / if scale == 4 || scale == 8 { 10 } else { 3 };
            assert!(file.len() <= general.len() + spare, "version {} at scale {scale}", code.version());
        }
    }
}

/// The limits are the sizes that the PNG writer currently gives. Lower them when it improves.
#[test]
fn files_do_not_grow() {
    let (encoder, digits) =
        (Encoder::new(Level::M), String::from_iter((0..400u32).map(|i| (i.pow(3) % 9973).to_string())));
    let codes: [Result<QrBuf, Error>; 4] = [
        encoder.encode("HELLO WORLD"),
        encoder.encode(&digits),
        encoder.version(20).encode("A"),
        encoder.rmqr().encode(&digits[..99]),
    ];
    let pngs = codes.iter().map(|code| Png::new(code.as_ref().unwrap()));
    let pngs = pngs.flat_map(|png| [png, png.quiet_zone(1).dark(Color::rgb(0, 0, 9))]);
    let scales = [1, 2, 3, 4, 5, 6, 8, 9, 10, 16, 21, 100];
    let limits = [6031, 6094, 9008, 6494, 11_450, 11_083, 8863, 15_339, 14_896, 17_587, 30_797, 315_227];
    for (scale, limit) in scales.into_iter().zip(limits) {
        let total: usize = pngs.clone().map(|png| png.scale(scale).byte_len()).sum();
        assert!(total <= limit, "{total} bytes at scale {scale}");
    }
}
