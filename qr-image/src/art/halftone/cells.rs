//! Choosing the cells of a halftone.
//!
//! The cells in the middle of a module keep its value. The others are toggled and swapped for as
//! long as that lowers one sum: the mismatch with the picture, and a penalty for each module that
//! a reader would see too near one of its thresholds.

use qr_core::Qr;
use qr_core::stages::Role;

use crate::art::mismatch::Mismatch;
use crate::art::plane::Plane;
use crate::art::sight::{self, Margins, Thresholds};
use crate::shape::is_sought;

const ROUNDS: usize = 8;

/// The radius in modules within which cells are fixed, at strength 0 and from the default up.
/// A reader's grid is often a quarter of a module off, which is past a middle cell alone.
const CORE: [f32; 2] = [0.22, 0.35];
/// A local threshold finds nothing dark in flat black, so black gets a few light cells.
const DARKEST: f32 = 0.08;
/// Some readers take a module for light only if it has a larger share of light than the whole symbol.
const SHARE_MARGIN: f32 = 0.17;

/// The weight of a module's squared shortfall against the mismatch of its cells.
const PENALTY: f32 = 60.0;
/// From one frame to the next, a cell whose grey level changes by less stands still.
const MIN_MOVE: f32 = 0.04;
/// A smaller gain is not worth a change.
const MIN_GAIN: f32 = 0.002;

/// One frame: whether each cell is dark, row by row, and the grey level that it was chosen for.
pub(super) struct Cells {
    pub dark: Vec<bool>,
    levels: Plane,
}

struct Search<'a> {
    code: &'a Qr,
    roles: &'a [Role],
    cells: usize,
    mismatch: Mismatch,
    /// What each cell of a module adds to what a reader sees of it.
    weights: Plane,
    /// A cell of at least this weight is fixed.
    core_weight: f32,
    /// For each module, by how much it is seen on the wrong side of what it needs.
    shortfalls: Vec<f32>,
}

impl Cells {
    /// Where the picture is as it was in the `last` frame, the cells stay as they were.
    pub fn choose(code: &Qr, roles: &[Role], picture: &Plane, strength: f32, last: Option<Self>) -> Self {
        let picture = picture.map(|level| level.max(DARKEST));
        let (side, cells) = (picture.side, picture.side / code.width());
        let Self { dark: start, mut levels } = last.unwrap_or_else(|| Self {
            dark: (0..side * side).map(|at| code.get(at % side / cells, at / side / cells)).collect(),
            levels: picture.map(|_| f32::INFINITY),
        });
        let moved: Vec<usize> =
            (0..side * side).filter(|&at| (picture.values[at] - levels.values[at]).abs() > MIN_MOVE).collect();
        moved.iter().for_each(|&at| levels.values[at] = picture.values[at]);

        // From close up, for detail, and from where a module is a blur, for tone.
        let mismatch = Mismatch::new(&picture, start, &[(1.0, 1.0), (1.0, cells as f32)]);
        let weights = sight::weights(cells);
        let core = CORE[0] + (2.0 * strength).min(1.0) * (CORE[1] - CORE[0]);
        let core_weight = weights.get(cells / 2, cells / 2) * sight::falloff(core);
        let mut search = Search { code, roles, cells, mismatch, weights, core_weight, shortfalls: Vec::new() };
        for _ in 0..ROUNDS {
            search.assess(strength);
            moved.iter().for_each(|&at| search.improve(at));
        }
        Self { dark: search.mismatch.dark, levels }
    }
}

impl Search<'_> {
    fn assess(&mut self, strength: f32) {
        let side = self.cells * self.code.width();
        let shown = Plane::new(side, |x, y| f32::from(!self.mismatch.dark[y * side + x]));
        let (seen, means) = (shown.weighed(&self.weights), shown.means(self.cells));
        let (thresholds, least_light) = (Thresholds::new(&means), means.mean() + SHARE_MARGIN);
        let more = 0.2 * strength;
        let margins = Margins { near: 0.05 + more, far: 0.12 + more, dark: 0.1 + more, light: more };
        let shortfall = |(module, is_dark)| {
            let (seen, limit) = (seen.values[module], thresholds.limit(module, is_dark, margins));
            if is_dark { seen - limit.max(0.0) } else { limit.max(least_light).min(1.0) - seen }
        };
        self.shortfalls = self.code.rows().flatten().enumerate().map(shortfall).collect();
    }

    /// The module of a cell, and what toggling the cell adds to its shortfall. `None` if the cell is fixed.
    fn harm(&self, at: usize) -> Option<(usize, f32)> {
        let side = self.cells * self.code.width();
        let (x, y) = (at % side, at / side);
        let (column, row, weight) = (x / self.cells, y / self.cells, self.weights.get(x % self.cells, y % self.cells));
        let (module, agrees) = (row * self.code.width() + column, self.mismatch.dark[at] == self.code.get(column, row));
        let is_free = weight < self.core_weight && !is_sought(self.roles[module]);
        is_free.then_some((module, if agrees { weight } else { -weight }))
    }

    fn added_penalty(&self, module: usize, harm: f32) -> f32 {
        let before = self.shortfalls[module];
        PENALTY * (self.cells * self.cells) as f32 * ((before + harm).max(0.0).powi(2) - before.max(0.0).powi(2))
    }

    /// Toggles the cell, alone or with an unlike neighbour, if that gains anything.
    fn improve(&mut self, at: usize) {
        let Some((module, harm)) = self.harm(at) else { return };
        let side = self.cells * self.code.width();
        let mut best = (self.mismatch.cost(at) + self.added_penalty(module, harm), None);
        let (is_left, is_right, is_low) = (at.is_multiple_of(side), at % side == side - 1, at / side == side - 1);
        let later = [
            (!is_right, at + 1),
            (!is_low && !is_left, at + side - 1),
            (!is_low, at + side),
            (!is_low && !is_right, at + side + 1),
        ];
        for (_, other) in
            later.into_iter().filter(|&(exists, other)| exists && self.mismatch.dark[other] != self.mismatch.dark[at])
        {
            let Some((other_module, other_harm)) = self.harm(other) else { continue };
            let penalty = if other_module == module {
                self.added_penalty(module, harm + other_harm)
            } else {
                self.added_penalty(module, harm) + self.added_penalty(other_module, other_harm)
            };
            let cost = self.mismatch.swap_cost(at, other) + penalty;
            if cost < best.0 {
                best = (cost, Some((other, (other_module, other_harm))));
            }
        }
        if best.0 < -MIN_GAIN {
            for (cell, (module, harm)) in best.1.into_iter().chain([(at, (module, harm))]) {
                self.mismatch.toggle(cell);
                self.shortfalls[module] += harm;
            }
        }
    }
}
