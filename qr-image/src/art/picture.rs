//! Reading pictures as people have them.

use std::fmt;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageFormat, ImageReader, Limits, RgbaImage, imageops};

use crate::Error;
use crate::write::gif::Timing;

const MOST_BYTES: u64 = 500_000_000;
const MOST_PIXELS: u64 = 120_000_000;
const MOST_FRAMES: usize = 500;
const MOST_PIXELS_IN_ALL_FRAMES: u64 = 500_000_000;

/// A picture is shrunk to this as it is read, with all its frames together. No code shows more.
const KEPT_PIXELS: u64 = 6_000_000;
const KEPT_PIXELS_IN_ALL_FRAMES: u64 = 50_000_000;

/// A PNG, JPEG, GIF, WebP or BMP picture, turned upright. Only a GIF can be an animation.
///
/// The limits are 500 MB and 120 megapixels; for an animation, 500 frames and 500 megapixels in all.
#[derive(Clone)]
pub struct Picture {
    /// With alpha multiplied in, so that resizing does not smear hidden colours.
    pub(super) frames: Vec<RgbaImage>,
    pub(super) timing: Option<Timing>,
    /// The width and height before it was shrunk.
    pub(super) size: (u32, u32),
}

impl Picture {
    /// Reads a file. Its content tells the format, whatever its name.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is broken, or is past the limits.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let failed = |cause| Error::Read { path: path.into(), cause };
        let (file, mut bytes) = (File::open(path).map_err(failed)?, Vec::new());
        // What is no picture shows in its first bytes, however long it goes on.
        (&file).take(64).read_to_end(&mut bytes).map_err(failed)?;
        if image::guess_format(&bytes).is_ok() {
            file.take(MOST_BYTES).read_to_end(&mut bytes).map_err(failed)?;
        }
        Self::decode(&bytes).map_err(|reason| Error::Picture(format!("{path:?} {reason}")))
    }

    /// Reads the bytes of a file.
    ///
    /// # Errors
    ///
    /// If they are broken, or past the limits.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::decode(bytes).map_err(|reason| Error::Picture(format!("the picture {reason}")))
    }

    /// The number of frames: 1, unless it is an animation.
    pub fn frames(&self) -> usize {
        self.frames.len()
    }

    fn decode(bytes: &[u8]) -> Result<Self, String> {
        use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
        match image::guess_format(bytes) {
            _ if bytes.len() as u64 > MOST_BYTES => Err(format!("is over {} MB; shrink it", MOST_BYTES / 1_000_000)),
            Ok(Gif) => Self::decode_gif(bytes),
            Ok(Jpeg) if !jpeg_has_end(bytes) => Err(broken("it is cut short")),
            Ok(format @ (Png | Jpeg | WebP | Bmp)) => Self::decode_still(bytes, format),
            _ if bytes.is_empty() => Err("is empty".into()),
            _ => Err("is not a PNG, JPEG, GIF, WebP or BMP file; convert it to one of those".into()),
        }
    }

    fn decode_still(bytes: &[u8], format: ImageFormat) -> Result<Self, String> {
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut limits = Limits::default();
        limits.max_alloc = Some(8 * MOST_PIXELS);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(broken)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
        let whole = DynamicImage::from_decoder(decoder).map_err(broken)?.into_rgba8();
        let mut frame = DynamicImage::from(shrink(whole, KEPT_PIXELS));
        let width_as_stored = frame.width();
        frame.apply_orientation(orientation);
        let size = if frame.width() == width_as_stored { (width, height) } else { (height, width) };
        Ok(Self { frames: vec![frame.into_rgba8()], timing: None, size })
    }

    fn decode_gif(bytes: &[u8]) -> Result<Self, String> {
        // A first pass reads the timing, and finds what is past the limits without decoding it.
        let mut options = gif::DecodeOptions::new();
        options.skip_frame_decoding(true);
        let mut decoder = options.read_info(bytes).map_err(broken)?;
        let size = (decoder.width().into(), decoder.height().into());
        let pixels = check_size(size.0, size.1)?;
        let mut delays = Vec::new();
        while let Some(frame) = decoder.next_frame_info().map_err(broken)? {
            check_size(frame.width.into(), frame.height.into())?;
            delays.push(frame.delay);
            if delays.len() > MOST_FRAMES || pixels * delays.len() as u64 > MOST_PIXELS_IN_ALL_FRAMES {
                let megapixels = MOST_PIXELS_IN_ALL_FRAMES / 1_000_000;
                return Err(format!(
                    "has over {MOST_FRAMES} frames, or {megapixels} megapixels in all; shorten or shrink it"
                ));
            }
        }
        let kept = KEPT_PIXELS.min(KEPT_PIXELS_IN_ALL_FRAMES / delays.len().max(1) as u64);
        let frames = GifDecoder::new(Cursor::new(bytes)).map_err(broken)?.into_frames();
        let frames: Vec<_> = frames
            .map(|frame| frame.map(|frame| shrink(frame.into_buffer(), kept)))
            .collect::<Result<_, _>>()
            .map_err(broken)?;
        if frames.is_empty() || frames.len() != delays.len() {
            return Err(broken("frames are missing"));
        }
        Ok(Self { timing: (frames.len() > 1).then(|| Timing { delays, repeat: decoder.repeat() }), frames, size })
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.size).field("frames", &self.frames()).finish()
    }
}

fn broken(cause: impl fmt::Display) -> String {
    format!("is broken ({}); save or download it again", cause.to_string().trim())
}

/// The number of pixels, if it is within the limits.
fn check_size(width: u32, height: u32) -> Result<u64, String> {
    match u64::from(width) * u64::from(height) {
        0 => Err(broken("it has no pixels")),
        pixels @ ..=MOST_PIXELS => Ok(pixels),
        _ => Err(format!(
            "has {width}x{height} pixels, and the limit is {} megapixels; shrink it",
            MOST_PIXELS / 1_000_000
        )),
    }
}

/// Whether an end marker follows the first scan. Without this check, a download that broke off
/// would come out half grey.
fn jpeg_has_end(bytes: &[u8]) -> bool {
    let mut rest = &bytes[2..];
    loop {
        rest = match rest {
            [0xFF, 0xDA, scan @ ..] => return scan.windows(2).any(|marker| marker == [0xFF, 0xD9]),
            [0xFF, 0xC0..=0xFE, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..).unwrap_or(&[])
            }
            [_, later @ ..] => later,
            [] => return false,
        };
    }
}

/// Multiplies alpha in, and shrinks the frame to about `pixels` if it has more.
fn shrink(mut frame: RgbaImage, pixels: u64) -> RgbaImage {
    for [channels @ .., alpha] in frame.pixels_mut().map(|pixel| &mut pixel.0).filter(|pixel| pixel[3] < u8::MAX) {
        *channels = channels.map(|channel| ((u16::from(channel) * u16::from(*alpha) + 127) / 255) as u8);
    }
    let ratio = (pixels as f64 / (f64::from(frame.width()) * f64::from(frame.height()))).sqrt();
    let side = |side: u32| ((f64::from(side) * ratio).round() as u32).max(1);
    if ratio < 1.0 { imageops::thumbnail(&frame, side(frame.width()), side(frame.height())) } else { frame }
}

/// Resizes, and then turns against `rotation`, which the finished image undoes.
pub(super) fn resize(frame: &RgbaImage, width: u32, height: u32, rotation: u16) -> RgbaImage {
    // Averaging blocks first is far quicker on a large photograph, and looks the same.
    let is_large = frame.width() > 3 * width && frame.height() > 3 * height;
    let coarse = is_large.then(|| imageops::thumbnail(frame, 2 * width, 2 * height));
    let resized: RgbaImage =
        imageops::resize(coarse.as_ref().unwrap_or(frame), width, height, imageops::FilterType::Triangle);
    match rotation {
        90 => imageops::rotate270(&resized),
        180 => imageops::rotate180(&resized),
        270 => imageops::rotate90(&resized),
        _ => resized,
    }
}
