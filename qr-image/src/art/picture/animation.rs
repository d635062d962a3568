//! Decoding a GIF with all its frames.

use std::borrow::Cow;
use std::io::Cursor;

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;

use super::decoded::{Picture, Source};
use super::error::{DecodeError, broken};
use super::pixels::{MAX_STORED_PIXELS, check_memory, check_size, premultiply_and_shrink};
use crate::encode::gif::Timing;

const MAX_FRAMES: usize = 500;
const MAX_PIXELS_IN_ALL_FRAMES: u64 = 500_000_000;
/// The frames are shrunk so that together they have no more pixels than this.
const MAX_STORED_PIXELS_IN_ALL_FRAMES: u64 = 50_000_000;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, DecodeError> {
    let bytes = &*with_trailer(bytes).map_or(Cow::Borrowed(bytes), Cow::Owned);
    // The first pass reads the timing and checks the limits, without decoding any pixels.
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(bytes).map_err(broken)?;
    let original_size = (decoder.width().into(), decoder.height().into());
    let pixels = check_size(original_size.0, original_size.1)?;
    let (mut delays, mut largest) = (Vec::new(), pixels);
    while let Some(frame) = decoder.next_frame_info().map_err(broken)? {
        largest = largest.max(check_size(frame.width.into(), frame.height.into())?);
        delays.push(frame.delay);
        if delays.len() > MAX_FRAMES || pixels * delays.len() as u64 > MAX_PIXELS_IN_ALL_FRAMES {
            let megapixels = MAX_PIXELS_IN_ALL_FRAMES / 1_000_000;
            return Err(DecodeError::OverLimit(format!(
                "has over {MAX_FRAMES} frames, or over {megapixels} megapixels in all; shorten or shrink it"
            )));
        }
    }
    let max_pixels = MAX_STORED_PIXELS.min(MAX_STORED_PIXELS_IN_ALL_FRAMES / delays.len().max(1) as u64);
    // The decoder holds the canvas, a frame and their composite in RGBA, and the frame's palette indices.
    check_memory(13 * largest + 4 * pixels.min(max_pixels) * delays.len() as u64, pixels)?;
    let frames = GifDecoder::new(Cursor::new(bytes)).map_err(broken)?.into_frames();
    let frames: Vec<_> = frames
        .map(|frame| frame.map(|frame| premultiply_and_shrink(frame.into_buffer(), max_pixels)))
        .collect::<Result<_, _>>()
        .map_err(broken)?;
    if frames.is_empty() || frames.len() != delays.len() {
        return Err(broken("frames are missing"));
    }
    let timing = (frames.len() > 1).then(|| Timing { delays, repeat: decoder.repeat() });
    Ok(Picture { frames, timing, original_size, source: Source::Lossless, warnings: Vec::new() })
}

/// If the file ends after a complete block but lacks the trailer (the `;` byte that ends a GIF), returns a copy with
/// the trailer added. Viewers accept such files.
fn with_trailer(bytes: &[u8]) -> Option<Vec<u8>> {
    let palette_len = |flags: &u8| if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
    let mut offset = 13 + palette_len(bytes.get(10)?);
    loop {
        // A block is an extension, which starts with `!`, or an image, which starts with `,`.
        offset += match bytes.get(offset..)? {
            [b'!', ..] => 2,
            [b',', descriptor @ ..] => 11 + palette_len(descriptor.get(8)?),
            padding if padding.iter().all(|byte| *byte == 0 || byte.is_ascii_whitespace()) => {
                return Some([&bytes[..offset], b";"].concat());
            }
            _ => return None,
        };
        // A block's data is in sub-blocks that each start with their length. The last one is empty.
        while let Some(&len @ 1..) = bytes.get(offset) {
            offset += 1 + usize::from(len);
        }
        if offset == bytes.len() {
            return Some([bytes, b"\0;"].concat());
        }
        offset += 1;
    }
}
