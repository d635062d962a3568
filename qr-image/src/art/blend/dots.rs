//! Sizes the dots of a blend: computes how large each module's dot must be for QR readers to see the module correctly
//! as dark or light.
//!
//! A dot only darkens a dark module or lightens a light one, so it is invisible where the picture already has the right
//! tone. Each dot grows until its module is a safe distance from the thresholds by which readers tell dark from light.
//! Larger dots change the image and so move those thresholds. Dots and thresholds are therefore recomputed in turn, for
//! a fixed number of rounds.
//!
//! Some readers do not sample the centre of a module, but count its dark and light pixels. For them each dot has a
//! wider halo, in which the picture is made slightly darker (in a dark module) or lighter (in a light one) than the
//! mean grey level of the surroundings, which is called the local mean. Small features, such as eyes and outlines,
//! still show through both the dot and the halo.

use qr_core::Qr;
use qr_core::stages::{Pattern, Role};

use crate::art::model::plane::Plane;
use crate::art::model::reader_model::{Margins, Thresholds, sampling_weights};
use crate::draw::shapes::is_locator;

/// The number of samples along the side of a module while the dots are fitted.
pub(super) const SAMPLES: usize = 6;
const ROUNDS: usize = 10;
/// In each round, a dot's radius grows by this factor times its module's shortfall, which is how far the module's grey
/// level still is from a safe one.
const GROWTH_RATE: f32 = 0.5;

// These three lengths are in modules.
const MAX_RADIUS: f32 = 0.52;
const HALO_RADIUS: f32 = 0.58;
const EDGE_WIDTH: f32 = 0.11;
/// How far past the local mean a halo pushes the picture, in grey levels.
const HALO_MARGIN: f32 = 0.03;

/// A pixel is part of a feature if it differs from its module's mean by more than this.
const MIN_FEATURE_CONTRAST: f32 = 0.03;
/// The fraction of a feature's contrast that remains inside a dot.
const FEATURE_CONTRAST_IN_DOT: f32 = 0.4;
/// Features are faded if they put more than this fraction of a module on the wrong side of the local mean.
const MAX_WRONG_FRACTION: f32 = 0.22;

/// The grey levels of dots. They stop short of white and black, which leaves room for the picture's hue.
const LIGHT_DOT_LEVEL: f32 = 0.91;
const DARK_DOT_LEVEL: f32 = 0.14;
/// The grey level of the dark modules in finder and alignment patterns.
const PATTERN_LEVEL: f32 = 0.08;
/// A dot's level is at least this fraction of the way from the local mean to black (for a dark dot) or to white (for a
/// light dot). This matters in very dark or very light surroundings.
const MIN_WAY_TO_EXTREME: f32 = 0.5;
/// Once the grey that a reader sees is this close to the dot's own grey, a larger dot cannot help.
const LEVEL_TOLERANCE: f32 = 0.04;
/// The extra safety margin, in grey levels, for the modules of the format and version information, whose error
/// correction can repair only a few errors.
const FUNCTION_MARGIN: f32 = 0.04;

#[derive(Clone, Copy)]
struct Dot {
    role: Role,
    is_dark: bool,
    /// The picture's mean grey level in this module.
    mean: f32,
    /// How much of the picture's features shows through, from 0 to 1.
    feature_visibility: f32,
    radius: f32,
    /// The lightest level allowed inside a dark dot, or the darkest inside a light one.
    dot_level: f32,
    /// The same limit for the halo.
    halo_level: f32,
}

pub(super) struct Dots {
    side: usize,
    dots: Vec<Dot>,
}

impl Dots {
    /// Finds the dots that make `picture` scan as `code`. Each module is [`SAMPLES`] pixels of `picture` wide.
    pub fn fit(code: &Qr, roles: &[Role], picture: &Plane, strength: f32) -> Self {
        // Each value is linear in the strength, and is given at strength 0 and at the default of 0.5.
        let by_strength = |at_zero: f32, at_default: f32| at_zero + 2.0 * strength * (at_default - at_zero);
        let margins = Margins {
            near: by_strength(0.04, 0.12),
            far: by_strength(0.05, 0.17),
            dark: by_strength(-0.1, 0.13),
            light: by_strength(-0.09, 0.08),
        };
        let min_radius = by_strength(0.16, 0.21);
        let modules = roles.iter().zip(code.rows().flatten()).zip(picture.block_means(SAMPLES).values);
        let dots = modules.map(|((&role, is_dark), mean)| Dot {
            role,
            is_dark,
            mean,
            feature_visibility: 1.0,
            radius: min_radius,
            dot_level: if is_dark { DARK_DOT_LEVEL } else { LIGHT_DOT_LEVEL },
            halo_level: f32::from(is_dark),
        });
        let (mut fitted, weights) = (Self { side: code.width(), dots: dots.collect() }, sampling_weights(SAMPLES));
        for _ in 0..ROUNDS {
            let image = Plane::new(picture.side, |x, y| fitted.level(picture.get(x, y), x, y, SAMPLES));
            let (sampled, thresholds) = (image.block_sums(&weights), Thresholds::new(&image.block_means(SAMPLES)));
            let is_light = |x, y| image.get(x, y) > thresholds.near.get(x / SAMPLES, y / SAMPLES);
            let light_fractions = Plane::new(image.side, |x, y| f32::from(is_light(x, y))).block_means(SAMPLES);
            for (module, dot) in fitted.dots.iter_mut().enumerate() {
                dot.adapt_levels(thresholds.near.values[module]);
                let shortfall = dot.shortfall(sampled.values[module], thresholds.limit(module, dot.is_dark, margins));
                let light_fraction = light_fractions.values[module];
                let wrong_fraction = if dot.is_dark { light_fraction } else { 1.0 - light_fraction };
                dot.feature_visibility =
                    (dot.feature_visibility + 2.0 * (MAX_WRONG_FRACTION - wrong_fraction)).clamp(0.0, 1.0);
                dot.radius = (dot.radius + GROWTH_RATE * shortfall).clamp(min_radius, MAX_RADIUS);
            }
        }
        fitted
    }

    /// The final grey level of pixel (`x`, `y`) of the symbol, where the picture has the grey `level`.
    #[inline]
    pub fn level(&self, level: f32, x: usize, y: usize, scale: usize) -> f32 {
        let dot = &self.dots[y / scale * self.side + x / scale];
        // Finder and alignment patterns are solid black and white, apart from a tint. Timing patterns are solid too.
        if matches!(dot.role, Role::Function(Pattern::Finder | Pattern::Alignment)) {
            return if dot.is_dark { level.min(PATTERN_LEVEL) } else { 1.0 };
        } else if is_locator(dot.role) {
            return dot.push(level, dot.dot_level, 1.0);
        }
        let [dx, dy] = [x, y].map(|pixel| ((pixel % scale) as f32 + 0.5) / scale as f32 - 0.5);
        let distance = (dx * dx + dy * dy).sqrt();
        let coverage = |radius: f32| (0.5 + (radius - distance) / EDGE_WIDTH).clamp(0.0, 1.0);
        let allowance = dot.feature_allowance(level);
        let level = dot.push(level, dot.halo_level + allowance, coverage(HALO_RADIUS));
        dot.push(level, dot.dot_level + FEATURE_CONTRAST_IN_DOT * allowance, coverage(dot.radius))
    }
}

impl Dot {
    /// Sets the levels of the dot and the halo to suit the mean grey level around the module.
    fn adapt_levels(&mut self, local_mean: f32) {
        if self.is_dark {
            self.dot_level = DARK_DOT_LEVEL.min((1.0 - MIN_WAY_TO_EXTREME) * local_mean);
            self.halo_level = (local_mean - HALO_MARGIN).max(self.dot_level);
        } else {
            self.dot_level = LIGHT_DOT_LEVEL.max(1.0 - (1.0 - MIN_WAY_TO_EXTREME) * (1.0 - local_mean));
            self.halo_level = (local_mean + HALO_MARGIN).min(self.dot_level);
        }
    }

    /// How far the level that a reader samples is on the wrong side of `limit`. It is negative on the right side.
    fn shortfall(&self, sampled: f32, limit: f32) -> f32 {
        let extra = if matches!(self.role, Role::Function(_)) { FUNCTION_MARGIN } else { 0.0 };
        if self.is_dark {
            sampled - (limit - extra).max(self.dot_level + LEVEL_TOLERANCE)
        } else {
            (limit + extra).min(self.dot_level - LEVEL_TOLERANCE) - sampled
        }
    }

    /// How far a pixel of this `level` may exceed the limits of the dot and the halo, because it is part of a feature.
    fn feature_allowance(&self, level: f32) -> f32 {
        let offset = level - self.mean;
        let excess = if self.is_dark {
            (offset - MIN_FEATURE_CONTRAST).max(0.0)
        } else {
            (offset + MIN_FEATURE_CONTRAST).min(0.0)
        };
        self.feature_visibility * excess
    }

    /// If `level` is on the wrong side of `limit` (too light in a dark module, or too dark in a light one), moves it
    /// this `fraction` of the way to `limit`.
    fn push(&self, level: f32, limit: f32, fraction: f32) -> f32 {
        level + fraction * if self.is_dark { (limit - level).min(0.0) } else { (limit - level).max(0.0) }
    }
}
