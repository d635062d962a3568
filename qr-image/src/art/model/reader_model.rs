//! A model of QR readers: the grey level that they sample in a module, and the thresholds that they compare it with.
//!
//! A reader's threshold is the mean of the few modules nearby (ZXing, OpenCV), the mean of a large part of the symbol
//! (ZBar, and ZXing from a distance), or one level for the whole image (quirc). These are called the near, far and
//! global thresholds. A dark module must be darker than all three, and a light module lighter.

use super::plane::Plane;

/// The combined effect of a camera's blur and the error in a reader's sampling grid, as a sigma in modules.
const SAMPLING_SIGMA: f32 = 0.4;
/// The sigmas, in modules, of the two local thresholds.
const NEAR_SIGMA: f32 = 1.2;
const FAR_SIGMA: f32 = 3.5;
/// The global threshold falls to about this when the camera sees a dark surface around the code.
const MIN_GLOBAL_THRESHOLD: f32 = 0.5;
/// The area of white page that the camera sees, as a multiple of the symbol's area.
const PAGE_AREA: f32 = 1.5;

/// How far a module should be from each threshold, in grey levels.
#[derive(Clone, Copy)]
pub(crate) struct Margins {
    pub near: f32,
    pub far: f32,
    /// How far a dark module should be below the lowest global threshold.
    pub dark: f32,
    /// How far a light module should be above the global threshold on a white page.
    pub light: f32,
}

pub(crate) struct Thresholds {
    pub near: Plane,
    far: Plane,
    global: f32,
}

impl Thresholds {
    /// The thresholds for an image, given the mean grey level of each module.
    pub fn new(means: &Plane) -> Self {
        Self { near: means.local_means(NEAR_SIGMA), far: means.local_means(FAR_SIGMA), global: global_threshold(means) }
    }

    /// The lightest level at which a dark module may be sampled, or the darkest for a light module.
    pub fn limit(&self, module: usize, is_dark: bool, margins: Margins) -> f32 {
        let (near, far) = (self.near.values[module], self.far.values[module]);
        if is_dark {
            (near - margins.near).min(far - margins.far).min(MIN_GLOBAL_THRESHOLD - margins.dark)
        } else {
            (near + margins.near).max(far + margins.far).max(self.global + margins.light)
        }
    }
}

/// The weight of a point that is `distance` modules from the centre of its module. The centre has a weight of 1.
pub(crate) fn falloff(distance: f32) -> f32 {
    (-0.5 * (distance / SAMPLING_SIGMA).powi(2)).exp()
}

/// How much each of the `side` by `side` parts of a module contributes to a reader's sample. The weights sum to 1.
pub(crate) fn sampling_weights(side: usize) -> Plane {
    let weight = |index: usize| falloff((index as f32 + 0.5) / side as f32 - 0.5);
    let sum: f32 = (0..side).map(weight).sum();
    Plane::new(side, |x, y| weight(x) * weight(y) / (sum * sum))
}

/// Finds by iteration the threshold that is halfway between the mean of the levels below it and the mean of the levels
/// above it (Ridler and Calvard, 1978). Otsu's method gives the same level.
fn global_threshold(means: &Plane) -> f32 {
    let page = PAGE_AREA * means.values.len() as f32;
    (0..6).fold(0.75, |threshold, _| {
        // The count of dark modules cannot stay zero, because the finder patterns are always dark.
        let (mut sums, mut counts) = ([0.0, page], [0.0, page]);
        for &level in &means.values {
            sums[usize::from(level > threshold)] += level;
            counts[usize::from(level > threshold)] += 1.0;
        }
        (sums[0] / counts[0] + sums[1] / counts[1]) / 2.0
    })
}
