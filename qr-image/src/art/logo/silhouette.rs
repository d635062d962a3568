//! The outline of a logo, and the modules that it takes.

use image::RgbaImage;
use qr_core::render::Color;

use crate::art::picture::frame::{color, resize};
use crate::contrast::contrast;

/// Samples along the longer side.
const SAMPLES: u32 = 256;
/// Fainter pixels than this leave a module as it is.
const FAINTEST: u8 = 24;

/// Where any frame has ink, as the upright symbol sees it.
pub(super) struct Silhouette {
    /// The width and height, with the longer as 1.
    pub proportions: [f32; 2],
    columns: usize,
    rows: usize,
    /// For each crossing of the grid of samples, those with ink above it and to its left.
    sums: Vec<u32>,
    /// For each sample, its least and its greatest contrast with the ground in any frame.
    contrasts: Vec<[f32; 2]>,
}

impl Silhouette {
    pub fn new(frames: &[RgbaImage], rotation: u16, light: Color) -> Self {
        let sides = <[u32; 2]>::from(frames[0].dimensions());
        let mut proportions = sides.map(|side| side as f32 / sides[0].max(sides[1]) as f32);
        let [width, height] = proportions.map(|share| (share * SAMPLES as f32).ceil() as u32);
        let mut has_ink = vec![false; (width * height) as usize];
        let mut contrasts = vec![[1.0, -1.0]; has_ink.len()];
        for frame in frames {
            for (at, pixel) in resize(frame, width, height, rotation).pixels().enumerate() {
                has_ink[at] |= pixel[3] >= FAINTEST;
                let (contrast, [least, most]) = (contrast(color(pixel), light), contrasts[at]);
                contrasts[at] = [contrast.min(least), contrast.max(most)];
            }
        }
        let [mut columns, mut rows] = [width, height].map(|side| side as usize);
        if rotation % 180 == 90 {
            proportions.reverse();
            (columns, rows) = (rows, columns);
        }
        let mut sums = vec![0; (columns + 1) * (rows + 1)];
        for (y, row) in has_ink.chunks(columns).enumerate() {
            let mut in_row = 0;
            for (x, &has_ink) in row.iter().enumerate() {
                in_row += u32::from(has_ink);
                sums[(y + 1) * (columns + 1) + x + 1] = sums[y * (columns + 1) + x + 1] + in_row;
            }
        }
        Self { proportions, columns, rows, sums, contrasts }
    }

    /// The least and the greatest contrast at a place in a symbol, with a logo as for [`covered`](Self::covered).
    pub fn contrast(&self, side: usize, length: f32, [x, y]: [f32; 2]) -> [f32; 2] {
        let sample = |place: f32, share: f32, samples: usize| {
            let along = 0.5 + (place - side as f32 / 2.0) / (share * length);
            (0.0..1.0).contains(&along).then_some((along * samples as f32) as usize)
        };
        let place = sample(x, self.proportions[0], self.columns).zip(sample(y, self.proportions[1], self.rows));
        place.and_then(|(x, y)| self.contrasts.get(y * self.columns + x).copied()).unwrap_or_default()
    }

    /// For each module of a symbol, whether it comes within `padding` of a logo in its centre whose
    /// longer side is `length`, or lies between two that do. Both lengths are in modules.
    pub fn covered(&self, side: usize, length: f32, padding: f32) -> Vec<bool> {
        // For each column or row of modules, the samples that it reaches.
        let reach = |share: f32, samples: usize| -> Vec<[usize; 2]> {
            let (extent, start) = (share * length, (side as f32 - share * length) / 2.0);
            // What only touches the padding is outside it, whatever the rounding.
            let sample = |place: f32, inward: f32| (place + inward * 1e-3 - start) / extent * samples as f32;
            let edges = |at: f32| [sample(at - padding, 1.0).floor(), sample(at + 1.0 + padding, -1.0).ceil()];
            (0..side).map(|at| edges(at as f32).map(|edge| (edge as usize).min(samples))).collect()
        };
        let (across, down) = (reach(self.proportions[0], self.columns), reach(self.proportions[1], self.rows));
        let sum = |x: usize, y: usize| self.sums[y * (self.columns + 1) + x];
        let mut covered = Vec::with_capacity(side * side);
        for &[top, bottom] in &down {
            let has_ink =
                |&[left, right]: &[usize; 2]| sum(right, bottom) + sum(left, top) > sum(left, bottom) + sum(right, top);
            covered.extend(across.iter().map(has_ink));
        }
        // Modules inside a ring, or between letters, would read as part of the logo.
        for (line_step, step) in [(side, 1), (1, side)] {
            for line in 0..side {
                let places = (0..side).map(|along| line * line_step + along * step);
                let mut taken = places.filter(|&at| covered[at]);
                if let (Some(first), Some(last)) = (taken.next(), taken.next_back()) {
                    (first..last).step_by(step).for_each(|at| covered[at] = true);
                }
            }
        }
        covered
    }
}
