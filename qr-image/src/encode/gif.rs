//! GIF, still or animated.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use crate::draw::raster::{Pixels, Raster};
use crate::error::Error;

/// How an animation plays.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    /// How long each frame is shown, in hundredths of a second.
    pub delays: Vec<u16>,
    pub repeat: Repeat,
}

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    assemble(raster, vec![compress_frame(raster, None)?], None)
}

/// Compresses one frame. Only the pixels that differ from the `previous` frame are stored, if that gives a smaller
/// result. Both frames must have the same size and palette.
pub(crate) fn compress_frame(raster: &Raster, previous: Option<&Raster>) -> Result<Frame<'static>, Error> {
    let Pixels::Indexed { palette, indices } = &raster.pixels else {
        return Err(Error::invalid("a GIF needs a palette"));
    };
    if palette.iter().any(|color| !matches!(color.alpha, 0 | u8::MAX)) {
        return Err(Error::invalid(
            "GIF has no partial transparency; use PNG, or colours that are opaque or fully transparent",
        ));
    }
    let compress = |pixels: Vec<u8>, transparent, dispose| {
        let (width, height) = (raster.width as u16, raster.height as u16);
        let mut frame = Frame { width, height, transparent, dispose, buffer: pixels.into(), ..Frame::default() };
        frame.make_lzw_pre_encoded();
        frame
    };
    if let Some(transparent) = palette.iter().position(|color| color.alpha == 0) {
        return Ok(compress(indices.clone(), Some(transparent as u8), DisposalMethod::Background));
    }
    let full = compress(indices.clone(), None, DisposalMethod::Keep);
    // The index after the last colour is made transparent, and marks the pixels that are unchanged.
    let (Some(Pixels::Indexed { indices: old_indices, .. }), Ok(unchanged)) =
        (previous.map(|previous| &previous.pixels), u8::try_from(palette.len()))
    else {
        return Ok(full);
    };
    let changes = indices.iter().zip(old_indices).map(|(&new, &old)| if new == old { unchanged } else { new });
    let changes = compress(changes.collect(), Some(unchanged), DisposalMethod::Keep);
    Ok(if changes.buffer.len() < full.buffer.len() { changes } else { full })
}

/// Joins compressed `frames` into a file. They all have the size and palette of `first`.
pub(crate) fn assemble(first: &Raster, frames: Vec<Frame<'_>>, timing: Option<&Timing>) -> Result<Vec<u8>, Error> {
    let mut palette: Vec<u8> = first.palette().iter().flat_map(|color| [color.r, color.g, color.b]).collect();
    if frames.len() > 1 && first.palette().len() < 256 {
        // This entry is for the index that marks unchanged pixels.
        palette.extend([0; 3]);
    }
    let mut encoder =
        Encoder::new(Vec::new(), first.width as u16, first.height as u16, &palette).map_err(Error::invalid)?;
    if let Some(timing) = timing {
        encoder.set_repeat(timing.repeat).map_err(Error::invalid)?;
    }
    for (index, frame) in frames.into_iter().enumerate() {
        let delay = timing.map_or(0, |timing| timing.delays[index]);
        encoder.write_lzw_pre_encoded_frame(&Frame { delay, ..frame }).map_err(Error::invalid)?;
    }
    encoder.into_inner().map_err(Error::invalid)
}
