//! One palette for all frames of a GIF, so that the parts that do not move keep their colour.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use color_quant::NeuQuant;
use qr_core::render::Color;

use crate::draw::raster::{Pixels, Raster};

/// The number of pixels that the quantizer is trained on.
const SAMPLES: usize = 100_000;
/// The palette size for an animation. Doubling the number of colours makes the file a fifth larger.
const ANIMATION_COLORS: usize = 63;
/// In a still image, a colour is kept exactly if it has at least one in this many of the picture's pixels.
const FLAT_COLOR_SHARE: usize = 32;
/// A pixel keeps its colour from the previous frame unless a channel changes by more than this.
const MAX_IGNORED_CHANGE: u8 = 12;

pub(super) struct Palette {
    quantizer: NeuQuant,
    colors: Vec<Color>,
    /// The number of colours at the start of `colors` that are kept exactly and not quantized, so that the margin and
    /// the modules do not take on a tint.
    exact_len: usize,
    /// A cache of the nearest palette entry, indexed by the top six bits of red, green and blue.
    nearest: Vec<OnceLock<u8>>,
}

impl Palette {
    /// Chooses the colours from some sample `frames`. The first of the `exact` colours must be the background.
    pub fn new(frames: &[Raster], exact: &[Color]) -> Self {
        let pixels: usize = frames.iter().map(|frame| frame.width * frame.height).sum();
        let samples = frames.iter().flat_map(Raster::colors).step_by((pixels / SAMPLES) | 1);
        let samples: Vec<_> = samples.filter(|color| !exact.contains(color)).collect();
        let exact = [exact, &if frames.len() > 1 { Vec::new() } else { flat_colors(&samples) }].concat();
        let samples = samples.into_iter().filter(|color| !exact.contains(color)).chain([Color::BLACK]);
        let samples: Vec<u8> = samples.flat_map(|color| [color.r, color.g, color.b, u8::MAX]).collect();
        let len = if frames.len() > 1 { ANIMATION_COLORS } else { 256 };
        let quantizer = NeuQuant::new(3, len - exact.len(), &samples);
        let quantized = quantizer.color_map_rgb();
        let quantized = quantized.chunks(3).map(|rgb| Color::rgb(rgb[0], rgb[1], rgb[2]));
        Self {
            colors: exact.iter().copied().chain(quantized).collect(),
            exact_len: exact.len(),
            quantizer,
            nearest: vec![OnceLock::new(); 1 << 18],
        }
    }

    /// Reduces `raster` to this palette.
    pub fn apply(&self, raster: Raster) -> Raster {
        let indices = raster.colors().map(|color| self.index_of(color)).collect();
        Raster { pixels: Pixels::Indexed { palette: self.colors.clone(), indices }, ..raster }
    }

    /// Undoes the changes between frames that are too small to see. The frames must have this palette.
    pub fn suppress_flicker(&self, frames: &mut [Raster]) {
        let is_close = |new: u8, old: u8| {
            let [a, b] = [new, old].map(|index| self.colors[usize::from(index)]);
            a.alpha == b.alpha && a.r.abs_diff(b.r).max(a.g.abs_diff(b.g)).max(a.b.abs_diff(b.b)) <= MAX_IGNORED_CHANGE
        };
        let mut previous: &[u8] = &[];
        for frame in frames {
            let Pixels::Indexed { indices, .. } = &mut frame.pixels else { continue };
            for (new, &old) in indices.iter_mut().zip(previous) {
                if usize::from(*new) >= self.exact_len && is_close(*new, old) {
                    *new = old;
                }
            }
            previous = indices;
        }
    }

    fn index_of(&self, color: Color) -> u8 {
        if let Some(index) = self.colors[..self.exact_len].iter().position(|&exact| exact == color) {
            return index as u8;
        } else if color.alpha < 128 {
            return 0;
        }
        let [r, g, b] = [color.r, color.g, color.b].map(|channel| channel >> 2);
        let nearest = &self.nearest[usize::from(r) << 12 | usize::from(g) << 6 | usize::from(b)];
        let centre = [4 * r + 2, 4 * g + 2, 4 * b + 2, u8::MAX];
        *nearest.get_or_init(|| (self.exact_len + self.quantizer.index_of(&centre)) as u8)
    }
}

/// The colours that fill whole areas, as those of a logo do. The quantizer may merge two of them into a third.
fn flat_colors(samples: &[Color]) -> Vec<Color> {
    let mut counts = BTreeMap::<[u8; 3], usize>::new();
    for color in samples.iter().filter(|color| color.alpha == u8::MAX) {
        *counts.entry([color.r, color.g, color.b]).or_default() += 1;
    }
    counts.retain(|_, count| *count * FLAT_COLOR_SHARE >= samples.len());
    counts.into_keys().map(|[r, g, b]| Color::rgb(r, g, b)).collect()
}
