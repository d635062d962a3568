//! Decoding PNG, JPEG, WebP and BMP files into an upright sRGB frame.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{ColorType, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage, imageops};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::color_profile;
use super::decoded::{Picture, Source};
use super::error::{DecodeError, broken};
use super::pixels::{MAX_PIXELS, check_memory, check_size, premultiply_and_shrink, shrink};

const JPEG_END: &[u8] = &[0xFF, 0xD9];
const PNG_END: &[u8] = b"\0\0\0\0IEND\xAE\x42\x60\x82";

/// Decodes a file, and shrinks it to about `max_pixels` if it is larger. A file that lacks only its end marker is
/// accepted, as it is by viewers.
pub(super) fn decode(bytes: &[u8], format: ImageFormat, max_pixels: u64) -> Result<Picture, DecodeError> {
    let decode = |bytes: &[u8]| decode_complete(bytes, format, max_pixels);
    match format {
        ImageFormat::Png if png_chunk(bytes, b"IEND").is_none() => decode(&[bytes, PNG_END].concat()),
        ImageFormat::Jpeg if !jpeg_has_end(bytes) => {
            // The decoder fills the missing part of a truncated file with grey, and reports no error. But appending
            // junk changes the pixels only if some were missing, so the file is decoded with and without junk, and the
            // results are compared.
            match [&[][..], &[0x5A; 64]].map(|junk| decode(&[bytes, junk, JPEG_END].concat())) {
                [Ok(first), Ok(second)] if first.frames == second.frames => Ok(first),
                [Err(error @ DecodeError::OutOfMemory(_)), _] | [_, Err(error @ DecodeError::OutOfMemory(_))] => {
                    Err(error)
                }
                _ => Err(broken("it is cut short")),
            }
        }
        _ => decode(bytes),
    }
}

fn decode_complete(bytes: &[u8], format: ImageFormat, max_pixels: u64) -> Result<Picture, DecodeError> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(broken)?;
    let (width, height) = decoder.dimensions();
    let pixels = check_size(width, height)?;
    check_memory(peak_bytes(bytes, format, pixels, decoder.color_type()), pixels)?;
    let exif = match format {
        // The decoder reports only the chunks before the pixels, and the `eXIf` chunk may come after them.
        ImageFormat::Png => png_chunk(bytes, b"eXIf").map(<[u8]>::to_vec),
        _ => decoder.exif_metadata().ok().flatten(),
    };
    let (icc, is_grey) = (decoder.icc_profile().ok().flatten(), !decoder.color_type().has_color());

    // Colours are converted after shrinking, when there are fewer pixels.
    let inks = if format == ImageFormat::Jpeg { decode_cmyk(bytes)? } else { None };
    let (frame, warning) = if let Some(inks) = inks {
        let mut frame = shrink(inks, max_pixels);
        let warning = color_profile::convert_cmyk(&mut frame, icc.as_deref());
        (frame, warning)
    } else {
        let frame = read_rgba(decoder)?;
        let mut frame = premultiply_and_shrink(frame, max_pixels);
        let profile = match (icc, format) {
            (Some(icc), _) => Some(color_profile::from_icc(&icc)),
            (None, ImageFormat::Png) if png_chunk(bytes, b"sRGB").is_none() => {
                color_profile::from_png_chunks(png_chunk(bytes, b"gAMA"), png_chunk(bytes, b"cHRM")).map(Ok)
            }
            (None, ImageFormat::Jpeg) => exif.as_deref().and_then(color_profile::from_exif).map(Ok),
            _ => None,
        };
        let warning =
            profile.and_then(|it| it.and_then(|it| color_profile::convert_rgb(&mut frame, &it, is_grey)).err());
        (frame, warning)
    };

    let stored_width = frame.width();
    let frame = upright(frame, exif.as_deref().unwrap_or_default());
    Ok(Picture {
        original_size: if frame.width() == stored_width { (width, height) } else { (height, width) },
        frames: vec![frame],
        timing: None,
        source: if format == ImageFormat::Jpeg { Source::Jpeg } else { Source::Lossless },
        warnings: warning.into_iter().collect(),
    })
}

/// The most memory that decoding takes: that of the frame, and what the decoder holds beside it.
fn peak_bytes(file: &[u8], format: ImageFormat, pixels: u64, color_type: ColorType) -> u64 {
    let frame = pixels * u64::from(color_type.bytes_per_pixel().max(4));
    match format {
        // The decoder copies the file. For a progressive one, it keeps two bytes for each sample until the last scan.
        ImageFormat::Jpeg => {
            let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), jpeg_options());
            let info = decoder.decode_headers().ok().and_then(|()| decoder.info());
            let samples = info.filter(|info| info.sof.is_progressive()).map_or(0, |info| info.components);
            frame + 2 * u64::from(samples) * pixels + file.len() as u64
        }
        ImageFormat::WebP => frame + 7 * pixels,
        _ => frame,
    }
}

/// Decodes to 8-bit RGBA. The samples are converted in place, since a second buffer would nearly double the memory.
fn read_rgba(decoder: impl ImageDecoder) -> Result<RgbaImage, DecodeError> {
    let ((width, height), color_type) = (decoder.dimensions(), decoder.color_type());
    let (pixels, channels) = (width as usize * height as usize, usize::from(color_type.channel_count()));
    let (samples, stored_len) = (pixels * channels, decoder.total_bytes() as usize);
    let mut buffer = vec![0; stored_len.max(4 * pixels)];
    decoder.read_image(&mut buffer[..stored_len]).map_err(broken)?;
    if stored_len == 2 * samples {
        for index in 0..samples {
            let sample = u16::from_ne_bytes([buffer[2 * index], buffer[2 * index + 1]]);
            buffer[index] = ((u32::from(sample) + 128) / 257) as u8;
        }
    }
    if channels < 4 {
        // Pixels grow, so start at the end.
        for index in (0..pixels).rev() {
            let rgba = match buffer[channels * index..][..channels] {
                [grey] => [grey, grey, grey, u8::MAX],
                [grey, alpha] => [grey, grey, grey, alpha],
                ref rgb => [rgb[0], rgb[1], rgb[2], u8::MAX],
            };
            buffer[4 * index..][..4].copy_from_slice(&rgba);
        }
    }
    buffer.truncate(4 * pixels);
    RgbaImage::from_raw(width, height, buffer).ok_or_else(|| broken("it is cut short"))
}

fn jpeg_options() -> DecoderOptions {
    DecoderOptions::default().set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX)
}

/// If a JPEG file is in CMYK, returns the amounts of its four inks as the four channels of a frame. The `image` crate
/// would convert them to RGB without the colour profile.
fn decode_cmyk(bytes: &[u8]) -> Result<Option<RgbaImage>, DecodeError> {
    let options = jpeg_options();
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(broken)?;
    let (Some(space @ (ColorSpace::CMYK | ColorSpace::YCCK)), Some(info)) =
        (decoder.input_colorspace(), decoder.info())
    else {
        return Ok(None);
    };
    // The decoder also reports CMYK or YCCK for some RGB files that have an Adobe marker segment. Those have only three
    // components.
    if info.components != 4 {
        return Ok(None);
    }
    let mut samples = JpegDecoder::new_with_options(ZCursor::new(bytes), options.jpeg_set_out_colorspace(space))
        .decode()
        .map_err(broken)?;
    // Adobe's programs store each ink inverted, and other programs do the same. In YCCK only black is inverted.
    for pixel in samples.as_chunks_mut::<4>().0 {
        let inverted = pixel.map(|sample| u8::MAX - sample);
        *pixel = if space == ColorSpace::CMYK {
            inverted
        } else {
            let [c, m, y] = from_ycbcr([pixel[0], pixel[1], pixel[2]]);
            [c, m, y, inverted[3]]
        };
    }
    RgbaImage::from_raw(info.width.into(), info.height.into(), samples)
        .map(Some)
        .ok_or_else(|| broken("it is cut short"))
}

/// The inverse of JPEG's colour transform (ITU-T T.871).
fn from_ycbcr([y, cb, cr]: [u8; 3]) -> [u8; 3] {
    let (y, cb, cr) = (f32::from(y), f32::from(cb) - 128.0, f32::from(cr) - 128.0);
    [y + 1.402 * cr, y - 0.344_136 * cb - 0.714_136 * cr, y + 1.772 * cb].map(|channel| (channel + 0.5) as u8)
}

/// Applies the orientation in an EXIF block, if it has one.
fn upright(frame: RgbaImage, exif: &[u8]) -> RgbaImage {
    // Converters often keep the `Exif\0\0` prefix, which belongs only in a JPEG file.
    let orientation = Orientation::from_exif_chunk(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif));
    // `DynamicImage::apply_orientation` would do the same, but it is compiled for every pixel type, which enlarges the
    // binary.
    let (mut frame, is_mirrored) = match orientation.unwrap_or(Orientation::NoTransforms) {
        Orientation::NoTransforms => (frame, false),
        Orientation::FlipHorizontal => (frame, true),
        Orientation::Rotate90 => (imageops::rotate90(&frame), false),
        Orientation::Rotate90FlipH => (imageops::rotate90(&frame), true),
        Orientation::Rotate180 => (imageops::rotate180(&frame), false),
        Orientation::FlipVertical => (imageops::rotate180(&frame), true),
        Orientation::Rotate270 => (imageops::rotate270(&frame), false),
        Orientation::Rotate270FlipH => (imageops::rotate270(&frame), true),
    };
    if is_mirrored {
        imageops::flip_horizontal_in_place(&mut frame);
    }
    frame
}

/// The data of the first complete chunk of a PNG file that has the name `wanted`.
fn png_chunk<'a>(bytes: &'a [u8], wanted: &[u8; 4]) -> Option<&'a [u8]> {
    const SIGNATURE_LEN: usize = 8;
    const CHECKSUM_LEN: usize = 4;
    let mut rest = &bytes[SIGNATURE_LEN..];
    loop {
        let (len, after) = rest.split_first_chunk()?;
        let (name, after) = after.split_first_chunk()?;
        let (data, after) = after.split_at_checked(u32::from_be_bytes(*len) as usize)?;
        rest = after.get(CHECKSUM_LEN..)?;
        if name == wanted {
            return Some(data);
        }
    }
}

/// Whether an end marker follows the start of the first scan. Earlier segments are skipped, because a thumbnail in
/// one of them has its own end marker.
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

#[cfg(test)]
mod tests {
    use image::DynamicImage;

    use super::*;

    #[test]
    fn every_color_type_converts_as_in_the_image_crate() {
        use ColorType::*;
        let mut random = fastrand::Rng::with_seed(1);
        for color_type in [L8, La8, Rgb8, Rgba8, L16, La16, Rgb16, Rgba16] {
            let samples: Vec<u8> = (0..35 * u32::from(color_type.bytes_per_pixel())).map(|_| random.u8(..)).collect();
            let mut file = Cursor::new(Vec::new());
            image::write_buffer_with_format(&mut file, &samples, 7, 5, color_type, ImageFormat::Png).unwrap();
            let decoder =
                || ImageReader::with_format(Cursor::new(file.get_ref()), ImageFormat::Png).into_decoder().unwrap();
            let expected = DynamicImage::from_decoder(decoder()).unwrap().into_rgba8();
            assert_eq!(read_rgba(decoder()).unwrap(), expected, "{color_type:?}");
        }
    }

    #[test]
    fn memory_that_the_system_refuses_is_an_error() {
        assert!(check_memory(1000, 1000).is_ok());
        assert!(matches!(check_memory(1 << 60, 1), Err(DecodeError::OutOfMemory(_))));
    }
}
