//! GIF, still or animated.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use crate::Error;
use crate::raster::{Raster, Samples};

/// How an animation plays.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    /// For each frame, in hundredths of a second.
    pub delays: Vec<u16>,
    pub repeat: Repeat,
}

/// The frames, at least one, all have one size and one palette.
pub(crate) fn encode(frames: &[Raster], timing: Option<&Timing>) -> Result<Vec<u8>, Error> {
    let (width, height, palette) = (frames[0].width as u16, frames[0].height as u16, frames[0].palette());
    if palette.iter().any(|color| !matches!(color.alpha, 0 | u8::MAX)) {
        return Err(Error::invalid(
            "GIF has no partial transparency; use PNG, or colours that are opaque or wholly transparent",
        ));
    }
    let transparent = palette.iter().position(|color| color.alpha == 0).map(|index| index as u8);
    let channels: Vec<u8> = palette.iter().flat_map(|color| [color.r, color.g, color.b]).collect();
    let mut encoder = Encoder::new(Vec::new(), width, height, &channels).map_err(Error::invalid)?;
    if let Some(timing) = timing {
        encoder.set_repeat(timing.repeat).map_err(Error::invalid)?;
    }
    for (index, raster) in frames.iter().enumerate() {
        let Samples::Indexed { indices, .. } = &raster.samples else {
            return Err(Error::invalid("a GIF needs a palette"));
        };
        let frame = Frame {
            width,
            height,
            transparent,
            delay: timing.map_or(0, |timing| timing.delays[index]),
            dispose: if transparent.is_some() { DisposalMethod::Background } else { DisposalMethod::Keep },
            buffer: indices.into(),
            ..Frame::default()
        };
        encoder.write_frame(&frame).map_err(Error::invalid)?;
    }
    encoder.into_inner().map_err(Error::invalid)
}
