//! One palette for all frames of a GIF, so that what does not move keeps its colour.

use std::sync::OnceLock;

use color_quant::NeuQuant;
use qr_core::render::Color;

use crate::raster::{Raster, Samples};

const SAMPLES: usize = 100_000;
/// These are kept exact: the margin and the modules should not take a tint.
const EXACT: usize = 3;

pub(super) struct Palette {
    quantizer: NeuQuant,
    colors: Vec<Color>,
    /// By the top six bits of each channel, the entries that have been looked up.
    known: Vec<OnceLock<u8>>,
}

impl Palette {
    pub fn new(frames: &[Raster], dark: Color, light: Color) -> Self {
        let pixels: usize = frames.iter().map(|frame| frame.width * frame.height).sum();
        let samples =
            frames.iter().flat_map(Raster::colors).step_by((pixels / SAMPLES) | 1).filter(|&color| color != light);
        let samples: Vec<u8> = samples.chain([dark]).flat_map(|color| [color.r, color.g, color.b, u8::MAX]).collect();
        let quantizer = NeuQuant::new(3, 256 - EXACT, &samples);
        let learnt = quantizer.color_map_rgb();
        let learnt = learnt.chunks(3).map(|rgb| Color::rgb(rgb[0], rgb[1], rgb[2]));
        Self {
            colors: [light, dark, Color::WHITE].into_iter().chain(learnt).collect(),
            quantizer,
            known: vec![OnceLock::new(); 1 << 18],
        }
    }

    pub fn apply(&self, raster: Raster) -> Raster {
        let indices = raster.colors().map(|color| self.index(color)).collect();
        Raster { samples: Samples::Indexed { palette: self.colors.clone(), indices }, ..raster }
    }

    fn index(&self, color: Color) -> u8 {
        if let Some(index) = self.colors[..EXACT].iter().position(|&exact| exact == color) {
            return index as u8;
        } else if color.alpha < 128 {
            return 0;
        }
        let [r, g, b] = [color.r, color.g, color.b].map(|channel| channel >> 2);
        let known = &self.known[usize::from(r) << 12 | usize::from(g) << 6 | usize::from(b)];
        *known.get_or_init(|| (EXACT + self.quantizer.index_of(&[4 * r + 2, 4 * g + 2, 4 * b + 2, u8::MAX])) as u8)
    }
}
