//! A model of readers: what they see of a module, and the thresholds that they hold it against.
//!
//! A reader's threshold is the mean of a few modules around (ZXing, OpenCV), the mean of a good
//! part of the symbol (ZBar, and ZXing from afar), or one level for the whole image (quirc).
//! A module has to clear them all.

use super::plane::Plane;

/// A camera's blur and the error of a reader's grid together, in modules.
const BLUR: f32 = 0.4;
/// How far around a module readers look, in modules.
const NEAR: f32 = 1.2;
const FAR: f32 = 3.5;
/// A threshold for the whole image falls to about this on a dark table.
const LOWEST_GLOBAL: f32 = 0.5;
/// The white page in view, as a multiple of the symbol's area.
const PAGE: f32 = 1.5;

/// By how much a module should clear each threshold, out of the range from black to white.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    pub near: f32,
    pub far: f32,
    /// Of a dark module below the lowest global threshold.
    pub dark: f32,
    /// Of a light module above the global threshold on a white page.
    pub light: f32,
}

pub(super) struct Thresholds {
    pub near: Plane,
    far: Plane,
    global: f32,
}

impl Thresholds {
    /// Those of an image with these `means`, one a module.
    pub fn new(means: &Plane) -> Self {
        Self { near: means.surroundings(NEAR), far: means.surroundings(FAR), global: global_threshold(means) }
    }

    /// The lightest that a dark module may be seen, or the darkest that a light one may be.
    pub fn limit(&self, module: usize, is_dark: bool, margins: Margins) -> f32 {
        let (near, far) = (self.near.values[module], self.far.values[module]);
        if is_dark {
            (near - margins.near).min(far - margins.far).min(LOWEST_GLOBAL - margins.dark)
        } else {
            (near + margins.near).max(far + margins.far).max(self.global + margins.light)
        }
    }
}

/// How much a point counts at a `distance` in modules from the centre of its module, where it counts 1.
pub(super) fn falloff(distance: f32) -> f32 {
    (-0.5 * (distance / BLUR).powi(2)).exp()
}

/// What each of the `side` by `side` samples of a module adds to what a reader sees of it.
pub(super) fn weights(side: usize) -> Plane {
    let along = |sample: usize| falloff((sample as f32 + 0.5) / side as f32 - 0.5);
    let sum: f32 = (0..side).map(along).sum();
    Plane::new(side, |x, y| along(x) * along(y) / (sum * sum))
}

/// The level halfway between the means of what is darker and what is lighter than it (Ridler and
/// Calvard, 1978), which is where Otsu's method ends up.
fn global_threshold(means: &Plane) -> f32 {
    let page = PAGE * means.values.len() as f32;
    (0..6).fold(0.75, |threshold, _| {
        // The finders see to it that some modules are dark.
        let (mut sums, mut counts) = ([0.0, page], [0.0, page]);
        for &level in &means.values {
            sums[usize::from(level > threshold)] += level;
            counts[usize::from(level > threshold)] += 1.0;
        }
        (sums[0] / counts[0] + sums[1] / counts[1]) / 2.0
    })
}
