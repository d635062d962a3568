//! The silhouette of a logo, and the modules that it covers.

use image::RgbaImage;
use qr_core::render::Color;

use crate::art::picture::pixels::{resize, unpremultiply};
use crate::color::contrast;

/// The number of samples along the logo's longer side.
const SAMPLES: u32 = 256;
/// A pixel with less alpha than this is not part of the silhouette.
const MIN_ALPHA: u8 = 24;

/// The area that any frame of the logo paints, in the coordinates of the symbol before its rotation.
pub(super) struct Silhouette {
    /// The width and height, as fractions of the longer side.
    pub proportions: [f32; 2],
    columns: usize,
    rows: usize,
    /// A summed-area table: entry (x, y) counts the painted samples above row y and to the left of column x.
    summed_area: Vec<u32>,
    /// For each sample, its lowest and highest contrast with the background in any frame.
    contrast_ranges: Vec<[f32; 2]>,
}

impl Silhouette {
    pub fn new(frames: &[RgbaImage], rotation: u16, background: Color) -> Self {
        let sides = <[u32; 2]>::from(frames[0].dimensions());
        let mut proportions = sides.map(|side| side as f32 / sides[0].max(sides[1]) as f32);
        let [width, height] = proportions.map(|fraction| (fraction * SAMPLES as f32).ceil() as u32);
        let mut painted = vec![false; (width * height) as usize];
        let mut contrast_ranges = vec![[1.0, -1.0]; painted.len()];
        for frame in frames {
            for (sample, pixel) in resize(frame, width, height, rotation).pixels().enumerate() {
                painted[sample] |= pixel[3] >= MIN_ALPHA;
                let (contrast, [lowest, highest]) =
                    (contrast(unpremultiply(pixel), background), contrast_ranges[sample]);
                contrast_ranges[sample] = [contrast.min(lowest), contrast.max(highest)];
            }
        }
        let [mut columns, mut rows] = [width, height].map(|side| side as usize);
        if rotation % 180 == 90 {
            proportions.reverse();
            (columns, rows) = (rows, columns);
        }
        let mut summed_area = vec![0; (columns + 1) * (rows + 1)];
        for (y, row) in painted.chunks(columns).enumerate() {
            let mut row_sum = 0;
            for (x, &is_painted) in row.iter().enumerate() {
                row_sum += u32::from(is_painted);
                summed_area[(y + 1) * (columns + 1) + x + 1] = summed_area[y * (columns + 1) + x + 1] + row_sum;
            }
        }
        Self { proportions, columns, rows, summed_area, contrast_ranges }
    }

    /// The lowest and highest contrast of the logo at a position in the symbol. `side` and `length` are as for
    /// [`covered_modules`](Self::covered_modules).
    pub fn contrast_range(&self, side: usize, length: f32, [x, y]: [f32; 2]) -> [f32; 2] {
        let to_sample = |position: f32, proportion: f32, samples: usize| {
            let fraction = 0.5 + (position - side as f32 / 2.0) / (proportion * length);
            (0.0..1.0).contains(&fraction).then_some((fraction * samples as f32) as usize)
        };
        let sample = to_sample(x, self.proportions[0], self.columns).zip(to_sample(y, self.proportions[1], self.rows));
        sample.and_then(|(x, y)| self.contrast_ranges.get(y * self.columns + x).copied()).unwrap_or_default()
    }

    /// For each module of a symbol of `side` modules, whether it is within `padding` of the logo, or lies between two
    /// modules that are. The logo is centred, and its longer side is `length`. All lengths are in modules.
    pub fn covered_modules(&self, side: usize, length: f32, padding: f32) -> Vec<bool> {
        // Gives the range of samples that each column, or each row, of modules overlaps once it is padded.
        let sample_ranges = |proportion: f32, samples: usize| -> Vec<[usize; 2]> {
            let (extent, start) = (proportion * length, (side as f32 - proportion * length) / 2.0);
            // Each edge is moved inward by a tiny amount, so that a rounding error cannot include a sample that only
            // touches the edge of the padding.
            let sample = |position: f32, inward: f32| (position + inward * 1e-3 - start) / extent * samples as f32;
            let edges =
                |module: f32| [sample(module - padding, 1.0).floor(), sample(module + 1.0 + padding, -1.0).ceil()];
            (0..side).map(|module| edges(module as f32).map(|edge| (edge as usize).min(samples))).collect()
        };
        let column_ranges = sample_ranges(self.proportions[0], self.columns);
        let sum = |x: usize, y: usize| self.summed_area[y * (self.columns + 1) + x];
        let mut covered = Vec::with_capacity(side * side);
        for [top, bottom] in sample_ranges(self.proportions[1], self.rows) {
            let is_painted =
                |&[left, right]: &[usize; 2]| sum(right, bottom) + sum(left, top) > sum(left, bottom) + sum(right, top);
            covered.extend(column_ranges.iter().map(is_painted));
        }
        // Modules inside a ring or between letters would look like part of the logo, so the gaps in each row, and then
        // in each column, are filled.
        for (line_step, step) in [(side, 1), (1, side)] {
            for line in 0..side {
                let mut hits = (0..side).map(|index| line * line_step + index * step).filter(|&module| covered[module]);
                if let (Some(first), Some(last)) = (hits.next(), hits.next_back()) {
                    (first..last).step_by(step).for_each(|module| covered[module] = true);
                }
            }
        }
        covered
    }
}
