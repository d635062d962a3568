//! GIF, still or animated.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use crate::error::Error;
use crate::raster::{Raster, Samples};

/// How an animation plays.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    /// For each frame, in hundredths of a second.
    pub delays: Vec<u16>,
    pub repeat: Repeat,
}

pub(super) fn encode(raster: &Raster) -> Result<Vec<u8>, Error> {
    assemble(raster, vec![compress(raster, None)?], None)
}

/// One frame. If that is shorter, it holds only what differs from the `last`, which has the same size and palette.
pub(crate) fn compress(raster: &Raster, last: Option<&Raster>) -> Result<Frame<'static>, Error> {
    let Samples::Indexed { palette, indices } = &raster.samples else {
        return Err(Error::invalid("a GIF needs a palette"));
    };
    if palette.iter().any(|color| !matches!(color.alpha, 0 | u8::MAX)) {
        return Err(Error::invalid(
            "GIF has no partial transparency; use PNG, or colours that are opaque or wholly transparent",
        ));
    }
    let frame = |pixels: Vec<u8>, transparent, dispose| {
        let (width, height) = (raster.width as u16, raster.height as u16);
        let mut frame = Frame { width, height, transparent, dispose, buffer: pixels.into(), ..Frame::default() };
        frame.make_lzw_pre_encoded();
        frame
    };
    if let Some(clear) = palette.iter().position(|color| color.alpha == 0) {
        return Ok(frame(indices.clone(), Some(clear as u8), DisposalMethod::Background));
    }
    let whole = frame(indices.clone(), None, DisposalMethod::Keep);
    let (Some(Samples::Indexed { indices: shown, .. }), Ok(spare)) =
        (last.map(|last| &last.samples), u8::try_from(palette.len()))
    else {
        return Ok(whole);
    };
    let changes = indices.iter().zip(shown).map(|(&new, &old)| if new == old { spare } else { new });
    let changes = frame(changes.collect(), Some(spare), DisposalMethod::Keep);
    Ok(if changes.buffer.len() < whole.buffer.len() { changes } else { whole })
}

/// The file of `frames`, which all have the size and palette of `first`.
pub(crate) fn assemble(first: &Raster, frames: Vec<Frame<'_>>, timing: Option<&Timing>) -> Result<Vec<u8>, Error> {
    let mut channels: Vec<u8> = first.palette().iter().flat_map(|color| [color.r, color.g, color.b]).collect();
    if frames.len() > 1 && first.palette().len() < 256 {
        // The spare entry, for what stays as it was.
        channels.extend([0; 3]);
    }
    let mut encoder =
        Encoder::new(Vec::new(), first.width as u16, first.height as u16, &channels).map_err(Error::invalid)?;
    if let Some(timing) = timing {
        encoder.set_repeat(timing.repeat).map_err(Error::invalid)?;
    }
    for (index, frame) in frames.into_iter().enumerate() {
        let delay = timing.map_or(0, |timing| timing.delays[index]);
        encoder.write_lzw_pre_encoded_frame(&Frame { delay, ..frame }).map_err(Error::invalid)?;
    }
    encoder.into_inner().map_err(Error::invalid)
}
