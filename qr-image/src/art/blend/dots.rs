//! How large each module's dot must be.
//!
//! A dot only ever darkens a dark module or lightens a light one, so none shows where the picture
//! has the right tone already. Each grows until its module clears the thresholds of readers. That
//! moves the thresholds, so the two are worked out in turns until they settle.
//!
//! Some readers count the pixels of a whole module. For them a dot has a halo, in which the picture
//! is kept just on the right side of its surroundings. Mostly it is that near anyway. Small features,
//! such as eyes and outlines, show through both.

use qr_core::Qr;
use qr_core::stages::{Pattern, Role};

use crate::art::plane::Plane;
use crate::art::sight::{self, Margins, Thresholds};
use crate::shape::is_sought;

/// Samples along a module while the dots settle.
pub(super) const SAMPLES: usize = 6;
const ROUNDS: usize = 10;
/// What a radius gains in a round, for each level that its module falls short.
const GROWTH: f32 = 0.5;

/// Radii and the width of their soft edge, in modules.
const LARGEST_RADIUS: f32 = 0.52;
const HALO_RADIUS: f32 = 0.58;
const SOFT_EDGE: f32 = 0.11;
const HALO_MARGIN: f32 = 0.03;

/// A pixel that differs by more from the mean of its module is part of a feature.
const GRAIN: f32 = 0.03;
const FEATURE_IN_INK: f32 = 0.4;
/// Features fade where they would put a larger share of a module on the wrong side of its surroundings.
const MAX_WRONG: f32 = 0.22;

/// The levels of light and dark dots. Short of white and black they have room for the picture's hue.
const INKS: [f32; 2] = [0.91, 0.14];
const PATTERN_INK: f32 = 0.08;
/// Amid such levels, an ink goes on toward white or black, until this share of the way is left.
const INK_REST: f32 = 0.5;
/// A module that is seen this near its ink can gain no more from a larger dot.
const NEAR_ENOUGH: f32 = 0.04;
/// The format and version have few bits to spare, so they get this much more margin.
const VITAL_MARGIN: f32 = 0.04;

#[derive(Clone, Copy)]
struct Dot {
    role: Role,
    is_dark: bool,
    /// The picture's mean level in the module.
    mean: f32,
    /// How much of the picture's features shows, from 0 to 1.
    clarity: f32,
    radius: f32,
    /// The lightest that a dark module may be within its dot and its halo, or the darkest for a light one.
    ink: f32,
    halo: f32,
}

pub(super) struct Dots {
    side: usize,
    dots: Vec<Dot>,
}

impl Dots {
    /// The dots that make `picture`, which has [`SAMPLES`] along a module, read as `code`.
    pub fn fit(code: &Qr, roles: &[Role], picture: &Plane, strength: f32) -> Self {
        // In levels and in modules, at strength 0 and at the default of 0.5.
        let rising = |at_zero: f32, by_default: f32| at_zero + 2.0 * strength * (by_default - at_zero);
        let margins = Margins {
            near: rising(0.04, 0.12),
            far: rising(0.05, 0.17),
            dark: rising(-0.1, 0.13),
            light: rising(-0.09, 0.08),
        };
        let least_radius = rising(0.16, 0.21);
        let dots = roles.iter().zip(code.rows().flatten()).zip(picture.means(SAMPLES).values).map(
            |((&role, is_dark), mean)| Dot {
                role,
                is_dark,
                mean,
                clarity: 1.0,
                radius: least_radius,
                ink: INKS[usize::from(is_dark)],
                halo: f32::from(is_dark),
            },
        );
        let (mut fitted, weights) = (Self { side: code.width(), dots: dots.collect() }, sight::weights(SAMPLES));
        for _ in 0..ROUNDS {
            let shown = Plane::new(picture.side, |x, y| fitted.level(picture.get(x, y), x, y, SAMPLES));
            let (seen, thresholds) = (shown.weighed(&weights), Thresholds::new(&shown.means(SAMPLES)));
            let is_lighter = |x, y| shown.get(x, y) > thresholds.near.get(x / SAMPLES, y / SAMPLES);
            let lighter = Plane::new(shown.side, |x, y| f32::from(is_lighter(x, y))).means(SAMPLES);
            for (at, dot) in fitted.dots.iter_mut().enumerate() {
                let limit = thresholds.limit(at, dot.is_dark, margins);
                let shortfall = dot.adapt(seen.values[at], limit, thresholds.near.values[at]);
                let wrong = if dot.is_dark { lighter.values[at] } else { 1.0 - lighter.values[at] };
                dot.clarity = (dot.clarity + 2.0 * (MAX_WRONG - wrong)).clamp(0.0, 1.0);
                dot.radius = (dot.radius + GROWTH * shortfall).clamp(least_radius, LARGEST_RADIUS);
            }
        }
        fitted
    }

    /// The grey level at pixel (`x`, `y`) of the symbol, where the picture has `level`.
    #[inline]
    pub fn level(&self, level: f32, x: usize, y: usize, scale: usize) -> f32 {
        let dot = &self.dots[y / scale * self.side + x / scale];
        // The patterns that readers search for stay whole.
        // Those that they measure by are black and white, but for a tint.
        if matches!(dot.role, Role::Function(Pattern::Finder | Pattern::Alignment)) {
            return if dot.is_dark { level.min(PATTERN_INK) } else { 1.0 };
        } else if is_sought(dot.role) {
            return dot.push(level, dot.ink, 1.0);
        }
        let [across, down] = [x, y].map(|pixel| ((pixel % scale) as f32 + 0.5) / scale as f32 - 0.5);
        let distance = (across * across + down * down).sqrt();
        let cover = |radius: f32| (0.5 + (radius - distance) / SOFT_EDGE).clamp(0.0, 1.0);
        let feature = dot.feature(level);
        let level = dot.push(level, dot.halo + feature, cover(HALO_RADIUS));
        dot.push(level, dot.ink + FEATURE_IN_INK * feature, cover(dot.radius))
    }
}

impl Dot {
    /// Suits the ink and the halo to the level `around`, and returns how far `seen` falls short of `limit`.
    fn adapt(&mut self, seen: f32, limit: f32, around: f32) -> f32 {
        let extra = if matches!(self.role, Role::Function(_)) { VITAL_MARGIN } else { 0.0 };
        if self.is_dark {
            self.ink = INKS[1].min(INK_REST * around);
            self.halo = (around - HALO_MARGIN).max(self.ink);
            seen - (limit - extra).max(self.ink + NEAR_ENOUGH)
        } else {
            self.ink = INKS[0].max(1.0 - INK_REST * (1.0 - around));
            self.halo = (around + HALO_MARGIN).min(self.ink);
            (limit + extra).min(self.ink - NEAR_ENOUGH) - seen
        }
    }

    /// How far past the ink and the halo a pixel may stay, since it stands out from its module.
    fn feature(&self, level: f32) -> f32 {
        let above = level - self.mean;
        self.clarity * if self.is_dark { (above - GRAIN).max(0.0) } else { (above + GRAIN).min(0.0) }
    }

    /// Moves a `level` that is on the wrong side of `bound` a `share` of the way to it.
    fn push(&self, level: f32, bound: f32, share: f32) -> f32 {
        level + share * if self.is_dark { (bound - level).min(0.0) } else { (bound - level).max(0.0) }
    }
}
