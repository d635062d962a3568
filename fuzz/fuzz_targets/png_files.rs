//! Checks PNG files of any symbol, size and colours. A file must have the stated length, and be the same when it is
//! streamed in pieces. The png crate must accept its checksums and decode the right modules.

#![no_main]

use std::io::Cursor;

use arbitrary::Arbitrary;
use png::{DecodeOptions, Decoder};
use qr_core::render::{Bitmap, Color, Png};
use qr_core::{Encoder, QrBuf};

/// For a larger image only the length is computed, which keeps the runs quick.
const MAX_PIXELS: usize = 30_000_000;

#[derive(Arbitrary, Debug)]
struct Case<'a> {
    family: u8,
    version: u8,
    mask: Option<u8>,
    scale: u8,
    width: Option<u16>,
    quiet_zone: Option<u8>,
    colors: Option<[[u8; 4]; 2]>,
    dpi: Option<u16>,
    piece: u8,
    data: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|case: Case<'_>| {
    let plain = case.mask.map_or(Encoder::default(), |mask| Encoder::default().mask(mask % 8));
    let encoder = [plain.min_version(case.version % 40 + 1), plain.micro(), plain.rmqr()][usize::from(case.family % 3)];
    let code: QrBuf = encoder.encode_bytes(case.data).unwrap_or_default();

    let quiet_zone = case.quiet_zone.unwrap_or(code.quiet_zone());
    let across = code.width() + 2 * usize::from(quiet_zone);
    let width = case.width.map_or(across * usize::from(case.scale), usize::from);
    let [dark, light] = case
        .colors
        .map_or([Color::BLACK, Color::WHITE], |colors| colors.map(|[r, g, b, alpha]| Color { r, g, b, alpha }));
    let png = Png::new(&code).scale(case.scale.into()).quiet_zone(quiet_zone).dark(dark).light(light);
    let png = case.width.map_or(png, |width| png.width(width.into()));
    let png = case.dpi.map_or(png, |dpi| png.dpi(dpi));

    let is_valid = code.width() > 0 && (across..=65_535).contains(&width) && case.dpi != Some(0);
    assert_eq!((png.stream().is_ok(), png.byte_len() > 0), (is_valid, is_valid));
    if !is_valid {
        return;
    }
    let scale = width / across;
    let height = width - (code.width() - code.height()) * scale;
    if width * height > MAX_PIXELS {
        return;
    }

    let mut file = vec![0; png.byte_len()];
    assert_eq!(png.write(&mut file).unwrap().len(), png.byte_len());
    let (mut stream, mut piece) = (png.stream().unwrap(), vec![0; usize::from(case.piece) + 1]);
    for expected in file.chunks(piece.len()).chain([&[][..]]) {
        let len = stream.read(&mut piece);
        assert_eq!(&piece[..len], expected);
    }

    let mut options = DecodeOptions::default();
    options.set_ignore_checksums(false);
    options.set_skip_ancillary_crc_failures(false);
    let mut reader = Decoder::new_with_options(Cursor::new(&file), options).read_info().unwrap();
    let mut rows = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut rows).unwrap();
    reader.finish().unwrap();
    assert_eq!(reader.info().size(), (width as u32, height as u32));
    if reader.info().palette.is_none() {
        rows.iter_mut().for_each(|byte| *byte = !*byte);
    }
    let bitmap = Bitmap::new(&code).quiet_zone(0).scale(scale as u16).screen(width as u32, height as u32);
    assert!(rows == bitmap.write(&mut vec![0; bitmap.byte_len()]).unwrap().bytes);
});
