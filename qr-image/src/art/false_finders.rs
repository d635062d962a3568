//! Finds the places in an image that a reader could mistake for a finder pattern.
//!
//! Finder patterns are the three large squares in the corners of a symbol. A reader recognises them by runs of dark and
//! light in the ratio 1:1:3:1:1, both across and down. The eye of a person or an animal in a picture often has that
//! ratio too. ZXing for JavaScript stops searching after three matches, so one false match makes it miss a real finder
//! pattern and fail.

use std::ops::RangeInclusive;

const RATIO: [f32; 5] = [1.0, 1.0, 3.0, 1.0, 1.0];
/// Readers discard a match whose module size is outside this range, relative to the real finder patterns.
const PLAUSIBLE_SIZES: RangeInclusive<f32> = 0.8..=1.25;

/// A black and white image that is square, with a symbol in it.
pub(super) struct BinaryImage<'a> {
    pub is_dark: &'a dyn Fn(usize, usize) -> bool,
    /// The side of the image, in pixels.
    pub side: usize,
    /// The distance from the edge of the image to the first module, in pixels.
    pub margin: f32,
    /// The side of a module, in pixels.
    pub scale: f32,
    /// The side of the symbol, in modules.
    pub modules: usize,
}

/// The x and y of the module at the centre of each false finder pattern.
pub(super) fn find(image: &BinaryImage<'_>) -> Vec<[usize; 2]> {
    let to_module = |pixel: usize| (((pixel as f32 - image.margin) / image.scale) as usize).min(image.modules - 1);
    let mut found = Vec::new();
    for y in 0..image.side {
        for across in centre_runs(&|x| (image.is_dark)(x, y), image) {
            let x = across.start().midpoint(*across.end());
            let Some(down) = centre_runs(&|y| (image.is_dark)(x, y), image).into_iter().find(|run| run.contains(&y))
            else {
                continue;
            };
            let module = [x, down.start().midpoint(*down.end())].map(to_module);
            if !is_in_a_corner(module, image.modules) && !found.contains(&module) {
                found.push(module);
            }
        }
    }
    found
}

/// Scans one row or column, and returns the middle run of each sequence of five that has the ratio of a finder.
fn centre_runs(is_dark: &dyn Fn(usize) -> bool, image: &BinaryImage<'_>) -> Vec<RangeInclusive<usize>> {
    // These are the pixels at which the colour changes. The first change is to dark.
    let is_dark = |pixel: usize| pixel < image.side && is_dark(pixel);
    let edges: Vec<usize> =
        (0..=image.side).filter(|&pixel| is_dark(pixel) != is_dark(pixel.wrapping_sub(1))).collect();
    let has_ratio = |edges: &&[usize]| {
        let module = (edges[5] - edges[0]) as f32 / 7.0;
        let is_near = |(run, share): (&[usize], f32)| ((run[1] - run[0]) as f32 / share - module).abs() < module / 2.0;
        PLAUSIBLE_SIZES.contains(&(module / image.scale)) && edges.windows(2).zip(RATIO).all(is_near)
    };
    edges.windows(6).step_by(2).filter(has_ratio).map(|edges| edges[2]..=edges[3] - 1).collect()
}

/// Whether a module is at most one module from the centre of a real finder pattern. All four corners count, because the
/// symbol may be rotated.
fn is_in_a_corner(module: [usize; 2], modules: usize) -> bool {
    module.iter().all(|&position| position.min(modules - 1 - position).abs_diff(3) <= 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Searches an image that is 41 modules wide and blank except for one bullseye. `centre` and `size` are in modules.
    fn find_bullseye(centre: [f32; 2], size: f32) -> Vec<[usize; 2]> {
        let is_dark = |x: usize, y: usize| {
            let distance =
                ((x as f32 - 15.5) / 4.0 - centre[0]).hypot((y as f32 - 15.5) / 4.0 - centre[1]) * 7.0 / size;
            distance < 1.5 || (2.5..3.5).contains(&distance)
        };
        find(&BinaryImage { is_dark: &is_dark, side: 196, margin: 16.0, scale: 4.0, modules: 41 })
    }

    #[test]
    fn a_bullseye_is_found_if_it_has_the_size_of_a_finder_and_is_not_in_a_corner() {
        assert_eq!(find_bullseye([15.5, 20.5], 7.0), [[15, 20]]);
        assert!(find_bullseye([15.5, 20.5], 12.0).is_empty() && find_bullseye([15.5, 20.5], 4.0).is_empty());
        assert!(find_bullseye([3.5, 37.5], 7.0).is_empty());
    }
}
