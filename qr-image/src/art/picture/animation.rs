//! GIF, with all its frames.

use std::borrow::Cow;
use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, RgbaImage};

use super::frame::{KEPT_PIXELS, broken, check_size, shrink};
use crate::write::gif::Timing;

const MAX_FRAMES: usize = 500;
const MAX_PIXELS_IN_ALL_FRAMES: u64 = 500_000_000;
const KEPT_PIXELS_IN_ALL_FRAMES: u64 = 50_000_000;

pub(super) struct Animation {
    pub frames: Vec<RgbaImage>,
    pub timing: Timing,
    /// Before it was shrunk.
    pub size: (u32, u32),
}

pub(super) fn decode(bytes: &[u8]) -> Result<Animation, String> {
    let bytes = &*with_trailer(bytes).map_or(Cow::Borrowed(bytes), Cow::Owned);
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
        if delays.len() > MAX_FRAMES || pixels * delays.len() as u64 > MAX_PIXELS_IN_ALL_FRAMES {
            let megapixels = MAX_PIXELS_IN_ALL_FRAMES / 1_000_000;
            return Err(format!(
                "has over {MAX_FRAMES} frames, or {megapixels} megapixels in all; shorten or shrink it"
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
    Ok(Animation { frames, timing: Timing { delays, repeat: decoder.repeat() }, size })
}

/// The file with a proper end, if it stops after a whole block with no trailer. Viewers show such files.
fn with_trailer(bytes: &[u8]) -> Option<Vec<u8>> {
    let palette_len = |flags: &u8| if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
    let mut at = 13 + palette_len(bytes.get(10)?);
    loop {
        at += match bytes.get(at..)? {
            [b'!', ..] => 2,
            [b',', descriptor @ ..] => 11 + palette_len(descriptor.get(8)?),
            padding if padding.iter().all(|byte| *byte == 0 || byte.is_ascii_whitespace()) => {
                return Some([&bytes[..at], b";"].concat());
            }
            _ => return None,
        };
        // A block is pieces that each start with their length, and the last is empty.
        while let Some(&len @ 1..) = bytes.get(at) {
            at += 1 + usize::from(len);
        }
        if at == bytes.len() {
            return Some([bytes, b"\0;"].concat());
        }
        at += 1;
    }
}
