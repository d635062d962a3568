//! One palette for all frames of a GIF, so that what does not move keeps its colour.

use std::sync::OnceLock;

use color_quant::NeuQuant;
use qr_core::render::Color;

use crate::raster::{Raster, Samples};

const SAMPLES: usize = 100_000;
/// The colours of an animation. Each doubling adds a fifth to the file.
const COLORS_IN_MOTION: usize = 63;
/// From one frame to the next, a pixel stays as it is unless a channel moves by more.
const MIN_MOVE: u8 = 12;

pub(super) struct Palette {
    quantizer: NeuQuant,
    colors: Vec<Color>,
    /// So many colours come first and are kept exact: the margin and the modules should not take a tint.
    exact: usize,
    /// By the top six bits of each channel, the entries that have been looked up.
    known: Vec<OnceLock<u8>>,
}

impl Palette {
    /// Learns from some `frames`. The first of the `exact` colours is the ground.
    pub fn new(frames: &[Raster], exact: &[Color]) -> Self {
        let pixels: usize = frames.iter().map(|frame| frame.width * frame.height).sum();
        let samples = frames.iter().flat_map(Raster::colors).step_by((pixels / SAMPLES) | 1);
        let samples = samples.filter(|color| !exact.contains(color)).chain([Color::BLACK]);
        let samples: Vec<u8> = samples.flat_map(|color| [color.r, color.g, color.b, u8::MAX]).collect();
        let len = if frames.len() > 1 { COLORS_IN_MOTION } else { 256 };
        let quantizer = NeuQuant::new(3, len - exact.len(), &samples);
        let learnt = quantizer.color_map_rgb();
        let learnt = learnt.chunks(3).map(|rgb| Color::rgb(rgb[0], rgb[1], rgb[2]));
        Self {
            colors: exact.iter().copied().chain(learnt).collect(),
            exact: exact.len(),
            quantizer,
            known: vec![OnceLock::new(); 1 << 18],
        }
    }

    pub fn apply(&self, raster: Raster) -> Raster {
        let indices = raster.colors().map(|color| self.index(color)).collect();
        Raster { samples: Samples::Indexed { palette: self.colors.clone(), indices }, ..raster }
    }

    /// Keeps each pixel of `frames`, which have this palette, as it was while it moves too little to be seen.
    pub fn steady(&self, frames: &mut [Raster]) {
        let is_close = |new: u8, old: u8| {
            let [a, b] = [new, old].map(|index| self.colors[usize::from(index)]);
            a.alpha == b.alpha && a.r.abs_diff(b.r).max(a.g.abs_diff(b.g)).max(a.b.abs_diff(b.b)) <= MIN_MOVE
        };
        let mut shown: &[u8] = &[];
        for frame in frames {
            let Samples::Indexed { indices, .. } = &mut frame.samples else { continue };
            for (new, &old) in indices.iter_mut().zip(shown) {
                if usize::from(*new) >= self.exact && is_close(*new, old) {
                    *new = old;
                }
            }
            shown = indices;
        }
    }

    fn index(&self, color: Color) -> u8 {
        if let Some(index) = self.colors[..self.exact].iter().position(|&exact| exact == color) {
            return index as u8;
        } else if color.alpha < 128 {
            return 0;
        }
        let [r, g, b] = [color.r, color.g, color.b].map(|channel| channel >> 2);
        let known = &self.known[usize::from(r) << 12 | usize::from(g) << 6 | usize::from(b)];
        *known.get_or_init(|| (self.exact + self.quantizer.index_of(&[4 * r + 2, 4 * g + 2, 4 * b + 2, u8::MAX])) as u8)
    }
}
