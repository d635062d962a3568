//! Reading pictures as people have them.

mod animation;
pub(super) mod frame;
mod still;
#[cfg(feature = "svg-logo")]
mod svg;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::{ImageFormat, RgbaImage};

use self::animation::Animation;
use self::frame::NOT_A_BITMAP;
use crate::error::Error;
use crate::warning::Warning;
use crate::write::gif::Timing;

const MAX_BYTES: u64 = 500_000_000;
const MAX_BYTES_OF_MARKUP: u64 = 20_000_000;

/// A PNG, JPEG, GIF, WebP or BMP picture, turned upright; with the feature `svg-logo`, also an SVG
/// drawing. Only a GIF can be an animation.
///
/// The limits are 500 MB and 120 megapixels; for an animation, 500 frames and 500 megapixels in all;
/// for SVG, 20 MB.
#[derive(Clone)]
pub struct Picture {
    /// With alpha multiplied in, so that resizing does not smear hidden colours.
    pub(super) frames: Vec<RgbaImage>,
    pub(super) timing: Option<Timing>,
    /// The width and height before it was shrunk.
    pub(super) size: (u32, u32),
    pub(super) origin: Origin,
    /// For what the file has, and the picture lacks.
    pub(super) warnings: Vec<Warning>,
}

/// What the file was, which decides how SVG and PDF hold the picture.
#[derive(Clone)]
pub(super) enum Origin {
    Lossless,
    Jpeg,
    #[cfg(feature = "svg-logo")]
    Svg(std::sync::Arc<svg::Outlines>),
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
        (&file).take(1024).read_to_end(&mut bytes).map_err(failed)?;
        file.take(most_bytes(&bytes)).read_to_end(&mut bytes).map_err(failed)?;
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
        let limit = most_bytes(bytes);
        match image::guess_format(bytes) {
            _ if bytes.is_empty() => Err("is empty".into()),
            _ if limit > 0 && bytes.len() as u64 > limit => Err(format!("is over {} MB; shrink it", limit / 1_000_000)),
            Ok(Gif) => animation::decode(bytes).map(|Animation { frames, timing, size }| {
                let timing = (frames.len() > 1).then_some(timing);
                Self { frames, timing, size, origin: Origin::Lossless, warnings: Vec::new() }
            }),
            Ok(format @ (Png | Jpeg | WebP | Bmp)) => still::decode(bytes, format).map(|(frame, size)| {
                let origin = if format == Jpeg { Origin::Jpeg } else { Origin::Lossless };
                Self { frames: vec![frame], timing: None, size, origin, warnings: Vec::new() }
            }),
            #[cfg(feature = "svg-logo")]
            _ if is_markup(bytes) => svg::decode(bytes).map(|svg::Graphic { frame, size, outlines, warnings }| Self {
                size,
                frames: vec![frame],
                timing: None,
                origin: Origin::Svg(outlines.into()),
                warnings,
            }),
            _ if cfg!(feature = "svg-logo") => Err(format!("{NOT_A_BITMAP}, nor SVG; convert it to one of those")),
            _ if is_markup(bytes) => Err(format!("{NOT_A_BITMAP}; for SVG, turn on the feature `svg-logo`")),
            _ => Err(format!("{NOT_A_BITMAP}; convert it to one of those")),
        }
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.size).field("frames", &self.frames()).finish()
    }
}

/// The limit for a file that starts so: none at all, if it is no picture.
fn most_bytes(start: &[u8]) -> u64 {
    match image::guess_format(start) {
        Ok(_) => MAX_BYTES,
        Err(_) if is_markup(start) => MAX_BYTES_OF_MARKUP,
        Err(_) => 0,
    }
}

fn is_markup(start: &[u8]) -> bool {
    start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(start).trim_ascii_start().starts_with(b"<")
}
