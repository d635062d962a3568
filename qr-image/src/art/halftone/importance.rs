//! Finds the features of a picture, such as eyes, a mouth or lettering, and makes an importance map of them.
//!
//! The modules that cannot be steered scatter dots over a halftone, and those dots hide any feature that is only a
//! little darker than its surroundings. So features are given more contrast, and both steering and the choice of cells
//! favour them over plain areas.

use crate::art::model::plane::{Plane, gaussian};

/// A feature is what differs from its surroundings. The surroundings are a Gaussian blur with this sigma, as a
/// fraction of the picture's side.
const SURROUNDINGS_SIGMA: f32 = 0.045;
// These three sigmas are in modules.
/// The upper limit on the sigma of the surroundings. It applies to large symbols, which can show finer features.
const MAX_SURROUNDINGS_SIGMA: f32 = 3.0;
/// Finer detail than this cannot be shown, and is smoothed away.
const NOISE_SIGMA: f32 = 0.25;
/// The blur that spreads importance to the area around a feature, because a stray dot there would distort the feature.
const IMPORTANCE_SIGMA: f32 = 1.5;

/// Local contrast that is well below this is not amplified, so that smooth areas stay smooth.
const MIN_LOCAL_CONTRAST: f32 = 0.06;
/// The contrast, in grey levels, that is added to a feature.
const FEATURE_GAIN: f32 = 0.5;
/// The picture's own tones are compressed by this factor, so that features in light and dark areas are not clipped.
const TONE_GAIN: f32 = 0.8;

/// The importance of a plain area in the centre of the picture.
const PLAIN_IMPORTANCE: f32 = 0.3;
/// Importance falls off from the centre with this sigma, as a fraction of the picture's side.
const CENTRE_SIGMA: f32 = 0.3;

pub(super) struct Features {
    /// The grey level of each cell, with the contrast of features raised.
    pub levels: Plane,
    /// How much an error in each cell matters, from 0 to 1.
    pub importance: Plane,
}

impl Features {
    /// Analyses `picture`, in which each module is `cells` by `cells` entries.
    pub fn new(picture: &Plane, cells: usize) -> Self {
        let (side, module) = (picture.side, cells as f32);
        let sigma = (SURROUNDINGS_SIGMA * side as f32).min(MAX_SURROUNDINGS_SIGMA * module);
        let (smoothed, surroundings) = (blur(picture, NOISE_SIGMA * module), blur(picture, sigma));
        let detail = Plane::new(side, |x, y| smoothed.get(x, y) - surroundings.get(x, y));
        // Dividing by the local contrast makes faint features about as strong as bold ones.
        let local_contrast = blur(&detail.map(|detail| detail * detail), sigma).map(f32::sqrt);
        let features = Plane::new(side, |x, y| detail.get(x, y) / (local_contrast.get(x, y) + MIN_LOCAL_CONTRAST));
        let levels = Plane::new(side, |x, y| {
            (0.5 + TONE_GAIN * (picture.get(x, y) - 0.5) + FEATURE_GAIN * features.get(x, y)).clamp(0.0, 1.0)
        });
        let nearby_features = blur(&features.map(f32::abs), IMPORTANCE_SIGMA * module);
        let importance = Plane::new(side, |x, y| {
            let [dx, dy] = [x, y].map(|cell| (cell as f32 + 0.5) / side as f32 - 0.5);
            let centrality = (-0.5 * (dx.hypot(dy) / CENTRE_SIGMA).powi(2)).exp();
            (PLAIN_IMPORTANCE + nearby_features.get(x, y)).min(1.0) * centrality
        });
        Self { levels, importance }
    }
}

/// A Gaussian blur that ignores what lies beyond the edges.
fn blur(plane: &Plane, sigma: f32) -> Plane {
    let kernel = gaussian(sigma, (2.5 * sigma).ceil() as usize);
    let (sums, weights) = (plane.blur(&kernel, 0.0), plane.map(|_| 1.0).blur(&kernel, 0.0));
    Plane::new(plane.side, |x, y| sums.get(x, y) / weights.get(x, y))
}
