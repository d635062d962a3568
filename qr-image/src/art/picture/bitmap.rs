//! PNG, JPEG, WebP and BMP, turned upright.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage};

use super::pixels::{MAX_PIXELS, MAX_STORED_PIXELS, check_size, premultiply_and_shrink};
use super::{Picture, Source, broken};

const JPEG_END: &[u8] = &[0xFF, 0xD9];
const PNG_END: &[u8] = b"\0\0\0\0IEND\xAE\x42\x60\x82";

/// The frame, and its size before it was shrunk.
type Still = (RgbaImage, (u32, u32));

pub(super) fn decode(bytes: &[u8], format: ImageFormat) -> Result<Picture, String> {
    let (frame, original_size) = repair_and_decode(bytes, format)?;
    let source = if format == ImageFormat::Jpeg { Source::Jpeg } else { Source::Lossless };
    Ok(Picture { frames: vec![frame], timing: None, original_size, source, warnings: Vec::new() })
}

/// A file that lacks only its end marker is accepted, as it is by viewers.
fn repair_and_decode(bytes: &[u8], format: ImageFormat) -> Result<Still, String> {
    match format {
        ImageFormat::Png if png_chunks(bytes).all(|(name, _)| name != b"IEND") => {
            upright(&[bytes, PNG_END].concat(), format)
        }
        ImageFormat::Jpeg if !jpeg_has_end(bytes) => {
            // A download that broke off would come out half grey. Only then does it matter what follows.
            let [first, second] = [&[][..], &[0x5A; 64]].map(|more| upright(&[bytes, more, JPEG_END].concat(), format));
            match (first, second) {
                (Ok(first), Ok(second)) if first == second => Ok(first),
                _ => Err(broken("it is cut short")),
            }
        }
        _ => upright(bytes, format),
    }
}

fn upright(bytes: &[u8], format: ImageFormat) -> Result<Still, String> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(broken)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let exif = match format {
        // The decoder sees only the chunks before the pixels.
        ImageFormat::Png => png_chunks(bytes).find(|(name, _)| name == b"eXIf").map(|(_, data)| data.to_vec()),
        _ => decoder.exif_metadata().ok().flatten(),
    };
    let whole = DynamicImage::from_decoder(decoder).map_err(broken)?.into_rgba8();
    let mut frame = DynamicImage::from(premultiply_and_shrink(whole, MAX_STORED_PIXELS));
    let width_as_stored = frame.width();
    if let Some(orientation) = exif.as_deref().and_then(orientation) {
        frame.apply_orientation(orientation);
    }
    let size = if frame.width() == width_as_stored { (width, height) } else { (height, width) };
    Ok((frame.into_rgba8(), size))
}

fn orientation(exif: &[u8]) -> Option<Orientation> {
    // Converters often carry over the name that the block has in JPEG.
    Orientation::from_exif_chunk(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif))
}

/// The name and the data of each whole chunk.
fn png_chunks(bytes: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    const SIGNATURE: usize = 8;
    const CHECKSUM: usize = 4;
    let mut rest = &bytes[SIGNATURE..];
    std::iter::from_fn(move || {
        let (len, after) = rest.split_first_chunk()?;
        let (name, after) = after.split_at_checked(4)?;
        let (data, after) = after.split_at_checked(u32::from_be_bytes(*len) as usize)?;
        rest = after.get(CHECKSUM..)?;
        Some((name, data))
    })
}

/// Whether an end marker follows the first scan.
fn jpeg_has_end(bytes: &[u8]) -> bool {
    let mut rest = &bytes[2..];
    loop {
        rest = match rest {
            [0xFF, 0xDA, scan @ ..] => return scan.windows(2).any(|marker| marker == JPEG_END),
            [0xFF, 0xC0..=0xFE, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..).unwrap_or(&[])
            }
            [_, later @ ..] => later,
            [] => return false,
        };
    }
}
