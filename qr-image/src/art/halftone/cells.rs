//! Choosing the cells of a halftone.
//!
//! The cells in the middle of a module always have the module's own colour. The other cells are toggled and swapped as
//! long as that lowers the sum of two terms: the perceptual error against the picture, and a penalty for each module
//! that a reader would sample too close to one of its thresholds.

use qr_core::Qr;
use qr_core::stages::Role;

use super::importance::Features;
use crate::art::model::perceptual_error::{PerceptualError, View};
use crate::art::model::plane::Plane;
use crate::art::model::reader_model::{Margins, Thresholds, falloff, sampling_weights};
use crate::draw::shapes::is_locator;

const ROUNDS: usize = 8;

/// Cells within this radius of a module's centre are fixed. The two values, in modules, are for strength 0 and for the
/// default strength or more. A reader's grid is often off by a quarter of a module, so one fixed cell is not enough.
const FIXED_RADIUS: [f32; 2] = [0.22, 0.35];
/// The picture's grey levels are raised to at least this, so that black areas get a few light cells. A reader that
/// compares each pixel with its surroundings would see nothing as dark in solid black.
const MIN_LEVEL: f32 = 0.08;
/// Some readers take a module for light only if it is lighter than the mean of the whole symbol. A light module should
/// be at least this far above that mean.
const MARGIN_ABOVE_MEAN: f32 = 0.17;

/// The weight of the unblurred error of a single cell. It is multiplied by the cell's importance.
const CELL_WEIGHT: f32 = 0.2;
/// The weight of a module's squared shortfall (see `Search::shortfalls`), relative to the perceptual error of its
/// cells.
const PENALTY_WEIGHT: f32 = 60.0;
/// In an animation, a cell is reconsidered only when its grey level has changed by more than this.
const MAX_IGNORED_CHANGE: f32 = 0.04;
/// A toggle or a swap is made only if it lowers the cost by more than this.
const MIN_GAIN: f32 = 0.002;

/// The cells of one frame.
pub(super) struct Cells {
    /// Whether each cell is dark, row by row.
    pub dark: Vec<bool>,
    /// The grey level that each cell had when it was last reconsidered.
    levels: Plane,
}

struct Search<'a> {
    code: &'a Qr,
    roles: &'a [Role],
    /// The number of cells along the side of a module.
    cells: usize,
    error: PerceptualError,
    /// How much each cell of a module contributes to a reader's sample of it.
    weights: Plane,
    /// A cell with at least this weight is fixed.
    fixed_weight: f32,
    /// For each module, how far a reader's sample is on the wrong side of its limit. It is negative on the right side.
    shortfalls: Vec<f32>,
}

impl Cells {
    /// Chooses the cells for the `features` of one frame. Where the picture has not changed since the
    /// `previous` frame, the cells stay as they were.
    pub fn choose(code: &Qr, roles: &[Role], features: &Features, strength: f32, previous: Option<Self>) -> Self {
        let picture = features.levels.map(|level| level.max(MIN_LEVEL));
        let (side, cells) = (picture.side, picture.side / code.width());
        let Self { dark: start, mut levels } = previous.unwrap_or_else(|| Self {
            dark: (0..side * side).map(|cell| code.get(cell % side / cells, cell / side / cells)).collect(),
            levels: picture.map(|_| f32::INFINITY),
        });
        let has_changed = |&cell: &usize| (picture.values[cell] - levels.values[cell]).abs() > MAX_IGNORED_CHANGE;
        let changed: Vec<usize> = (0..side * side).filter(has_changed).collect();
        changed.iter().for_each(|&cell| levels.values[cell] = picture.values[cell]);

        // The close view keeps detail. The distant view, in which a whole module blurs, keeps the tones.
        let views = [View { weight: 1.0, sigma: 1.0 }, View { weight: 0.5, sigma: cells as f32 }];
        let mut error = PerceptualError::new(&picture, start, &views);
        // An important cell is also compared with the picture on its own, which keeps features solid and not dithered.
        error.add_light_costs(&Plane::new(side, |x, y| {
            CELL_WEIGHT * features.importance.get(x, y) * (1.0 - 2.0 * picture.get(x, y))
        }));
        let weights = sampling_weights(cells);
        let fixed_radius = FIXED_RADIUS[0] + (2.0 * strength).min(1.0) * (FIXED_RADIUS[1] - FIXED_RADIUS[0]);
        let fixed_weight = weights.get(cells / 2, cells / 2) * falloff(fixed_radius);
        let mut search = Search { code, roles, cells, error, weights, fixed_weight, shortfalls: Vec::new() };
        for _ in 0..ROUNDS {
            search.update_shortfalls(strength);
            changed.iter().for_each(|&cell| search.improve(cell));
        }
        Self { dark: search.error.dark, levels }
    }
}

impl Search<'_> {
    /// Recomputes the readers' thresholds for the current cells, and from them the shortfall of each module.
    fn update_shortfalls(&mut self, strength: f32) {
        let side = self.cells * self.code.width();
        let image = Plane::new(side, |x, y| f32::from(!self.error.dark[y * side + x]));
        let (sampled, means) = (image.block_sums(&self.weights), image.block_means(self.cells));
        let (thresholds, min_light) = (Thresholds::new(&means), means.mean() + MARGIN_ABOVE_MEAN);
        let extra = 0.2 * strength;
        let margins = Margins { near: 0.05 + extra, far: 0.12 + extra, dark: 0.1 + extra, light: extra };
        let shortfall = |(module, is_dark)| {
            let (sampled, limit) = (sampled.values[module], thresholds.limit(module, is_dark, margins));
            if is_dark { sampled - limit.max(0.0) } else { limit.max(min_light).min(1.0) - sampled }
        };
        self.shortfalls = self.code.rows().flatten().enumerate().map(shortfall).collect();
    }

    /// The module that holds `cell`, and how much toggling the cell adds to that module's shortfall. Returns `None` if
    /// the cell is fixed.
    fn shortfall_change(&self, cell: usize) -> Option<(usize, f32)> {
        let side = self.cells * self.code.width();
        let (x, y) = (cell % side, cell / side);
        let (column, row, weight) = (x / self.cells, y / self.cells, self.weights.get(x % self.cells, y % self.cells));
        let module = row * self.code.width() + column;
        let matches_module = self.error.dark[cell] == self.code.get(column, row);
        let is_free = weight < self.fixed_weight && !is_locator(self.roles[module]);
        is_free.then_some((module, if matches_module { weight } else { -weight }))
    }

    /// How much the penalty rises if the shortfall of `module` rises by `change`.
    fn penalty_change(&self, module: usize, change: f32) -> f32 {
        let before = self.shortfalls[module];
        let squares = (before + change).max(0.0).powi(2) - before.max(0.0).powi(2);
        PENALTY_WEIGHT * (self.cells * self.cells) as f32 * squares
    }

    /// Toggles `cell`, or swaps it with a neighbour of the other colour, if that lowers the cost.
    fn improve(&mut self, cell: usize) {
        let Some((module, change)) = self.shortfall_change(cell) else { return };
        let side = self.cells * self.code.width();
        let (mut best_cost, mut best_swap) = (self.error.toggle_cost(cell) + self.penalty_change(module, change), None);
        // Only the neighbours that come later are tried, so that each pair is tried once.
        let (is_left, is_right, is_bottom) =
            (cell.is_multiple_of(side), cell % side == side - 1, cell / side == side - 1);
        let neighbours = [
            (!is_right, cell + 1),
            (!is_bottom && !is_left, cell + side - 1),
            (!is_bottom, cell + side),
            (!is_bottom && !is_right, cell + side + 1),
        ];
        for (exists, other) in neighbours {
            if !exists || self.error.dark[other] == self.error.dark[cell] {
                continue;
            }
            let Some((other_module, other_change)) = self.shortfall_change(other) else { continue };
            let penalty = if other_module == module {
                self.penalty_change(module, change + other_change)
            } else {
                self.penalty_change(module, change) + self.penalty_change(other_module, other_change)
            };
            let cost = self.error.swap_cost(cell, other) + penalty;
            if cost < best_cost {
                (best_cost, best_swap) = (cost, Some((other, other_module, other_change)));
            }
        }
        if best_cost < -MIN_GAIN {
            for (cell, module, change) in best_swap.into_iter().chain([(cell, module, change)]) {
                self.error.toggle(cell);
                self.shortfalls[module] += change;
            }
        }
    }
}
