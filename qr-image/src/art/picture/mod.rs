//! `Picture`: reading the files that logos and pictures come in.
//!
//! The decoders' errors are the second half of a sentence, such as "is empty". [`Picture`] puts the file's path, or
//! "the picture", in front.

mod animation;
mod bitmap;
mod color_profile;
pub(super) mod fitted;
pub(super) mod pixels;
#[cfg(feature = "svg-logo")]
mod svg;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::{ImageFormat, RgbaImage};

use self::pixels::MAX_STORED_PIXELS;
use crate::encode::gif::Timing;
use crate::error::Error;
use crate::warning::Warning;

const MAX_BITMAP_BYTES: u64 = 500_000_000;
const MAX_SVG_BYTES: u64 = 20_000_000;

const NOT_A_BITMAP: &str = "is not a PNG, JPEG, GIF, WebP or BMP file";
/// How the error for a corrupt file starts.
const IS_BROKEN: &str = "is broken";
const GZIP_SIGNATURE: &[u8] = b"\x1F\x8B";

/// A picture from a PNG, JPEG, GIF, WebP or BMP file or, with the feature `svg-logo`, an SVG file.
///
/// EXIF rotation is applied, and colours are converted to sRGB. Only a GIF can be an animation.
///
/// A file may have up to 500 MB and 120 megapixels, and an SVG file up to 20 MB. An animation may have up to 500
/// frames and 500 megapixels in all.
#[derive(Clone)]
pub struct Picture {
    /// The alpha is premultiplied, so that resizing does not smear the colours of transparent pixels.
    pub(super) frames: Vec<RgbaImage>,
    pub(super) timing: Option<Timing>,
    /// The width and height before the frames were shrunk.
    pub(super) original_size: (u32, u32),
    pub(super) source: Source,
    /// Warnings about content that decoding dropped or could only guess at.
    pub(super) warnings: Vec<Warning>,
}

/// The kind of file that the picture came from, which decides how it is embedded in SVG and PDF.
#[derive(Clone)]
pub(super) enum Source {
    Lossless,
    Jpeg,
    #[cfg(feature = "svg-logo")]
    Svg(std::sync::Arc<svg::VectorForms>),
}

impl Picture {
    /// Reads a file. The format is detected from its content, and not from its name.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is corrupt, or exceeds the limits.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let read_error = |cause| Error::Read { path: path.into(), cause };
        let (file, mut bytes) = (File::open(path).map_err(read_error)?, Vec::new());
        // The first bytes decide how much more is read, so that an endless input that is not a picture, such as
        // `/dev/zero`, fails quickly.
        (&file).take(1024).read_to_end(&mut bytes).map_err(read_error)?;
        file.take(max_bytes(&bytes).unwrap_or(0)).read_to_end(&mut bytes).map_err(read_error)?;
        Self::decode(&bytes).map_err(|reason| Error::Picture(format!("{path:?} {reason}")))
    }

    /// Decodes a file that is already in memory.
    ///
    /// # Errors
    ///
    /// If the file is corrupt, or exceeds the limits.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::decode(bytes).map_err(|reason| Error::Picture(format!("the picture {reason}")))
    }

    /// The number of frames. It is 1 unless the picture is an animation.
    pub fn frames(&self) -> usize {
        self.frames.len()
    }

    fn decode(bytes: &[u8]) -> Result<Self, String> {
        use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
        if let Some(limit) = max_bytes(bytes).filter(|&limit| bytes.len() as u64 > limit) {
            return Err(format!("is over {} MB; shrink it", limit / 1_000_000));
        }
        match image::guess_format(bytes) {
            _ if bytes.is_empty() => Err("is empty".into()),
            Ok(Gif) => animation::decode(bytes),
            Ok(format @ (Png | Jpeg | WebP | Bmp)) => bitmap::decode(bytes, format, MAX_STORED_PIXELS),
            #[cfg(feature = "svg-logo")]
            _ if may_be_svg(bytes) => svg::decode(bytes),
            _ if cfg!(feature = "svg-logo") => Err(unknown_format()),
            _ if may_be_svg(bytes) => Err(format!("{NOT_A_BITMAP}; for SVG, turn on the feature `svg-logo`")),
            _ => Err(format!("{NOT_A_BITMAP}; convert it to one of those")),
        }
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.original_size).field("frames", &self.frames()).finish()
    }
}

/// The size limit for a file that begins with `start`, or `None` if it is not a picture.
fn max_bytes(start: &[u8]) -> Option<u64> {
    match image::guess_format(start) {
        Ok(_) => Some(MAX_BITMAP_BYTES),
        Err(_) => may_be_svg(start).then_some(MAX_SVG_BYTES),
    }
}

/// Whether a file that begins with `start` is gzipped, or is markup in UTF-8 or UTF-16.
fn may_be_svg(start: &[u8]) -> bool {
    // Besides white space, this skips any byte-order mark and the zero bytes of UTF-16.
    let is_skipped = |byte: &&u8| byte.is_ascii_whitespace() || [0, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF].contains(byte);
    start.starts_with(GZIP_SIGNATURE) || start.iter().find(|byte| !is_skipped(byte)) == Some(&b'<')
}

fn unknown_format() -> String {
    format!("{NOT_A_BITMAP}, nor SVG; convert it to one of those")
}

fn broken(cause: impl fmt::Display) -> String {
    format!("{IS_BROKEN} ({}); save or download it again", cause.to_string().trim())
}
