//! Reads the files that logos and pictures come in, and picks the decoder for each.

// The modules are in layers, from the lowest up.
pub(super) mod decoded;
mod error;
mod signature;

pub(super) mod pixels;

mod color_profile;

mod animation;
mod bitmap;

#[cfg(feature = "svg-logo")]
mod svg;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::ImageFormat;

use self::decoded::Picture;
use self::error::DecodeError;
use self::pixels::MAX_STORED_PIXELS;
use self::signature::{max_bytes, may_be_svg};
use crate::error::Error;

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

    fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
        if let Some(limit) = max_bytes(bytes).filter(|&limit| bytes.len() as u64 > limit) {
            return Err(DecodeError::OverLimit(format!("is over {} MB; shrink it", limit / 1_000_000)));
        }
        match image::guess_format(bytes) {
            _ if bytes.is_empty() => Err(DecodeError::Empty),
            Ok(Gif) => animation::decode(bytes),
            Ok(format @ (Png | Jpeg | WebP | Bmp)) => bitmap::decode(bytes, format, MAX_STORED_PIXELS),
            #[cfg(feature = "svg-logo")]
            _ if may_be_svg(bytes) => svg::decode(bytes),
            #[cfg(not(feature = "svg-logo"))]
            _ if may_be_svg(bytes) => Err(DecodeError::NeedsSvgFeature),
            _ => Err(DecodeError::UnknownFormat),
        }
    }
}
