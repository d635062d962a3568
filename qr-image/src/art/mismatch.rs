//! How unlike a grey picture a pattern of black and white looks, once the eye has blurred both.
//!
//! It is kept up to date as cells are toggled, so that the cost of a toggle is known at once. This
//! is the bookkeeping of direct binary search (Analoui and Allebach, 1992).

use super::plane::{Plane, gaussian};

/// The distances at which a picture is judged: for each, a weight and a blur in cells.
pub(super) type Views<'a> = &'a [(f32, f32)];

pub(super) struct Mismatch {
    pub dark: Vec<bool>,
    /// The sum of the squared errors over all views.
    pub total: f32,
    /// How much an error in one cell adds to an error in each cell around it.
    kernel: Plane,
    /// The errors, light for positive, under that kernel.
    felt: Plane,
}

impl Mismatch {
    pub fn new(picture: &Plane, dark: Vec<bool>, views: Views<'_>) -> Self {
        let errors = Plane::new(picture.side, |x, y| f32::from(!dark[y * picture.side + x]) - picture.get(x, y));
        let radius = views.iter().map(|(_, sigma)| (2.5 * sigma).ceil() as usize).max().unwrap_or(0);
        let (mut kernel, mut felt) = (Plane::new(2 * radius + 1, |_, _| 0.0), errors.map(|_| 0.0));
        for &(weight, sigma) in views {
            let weights = gaussian(sigma, radius);
            kernel = Plane::new(kernel.side, |x, y| kernel.get(x, y) + weight * weights[x] * weights[y]);
            let blurred = errors.blur(&weights, 0.0);
            felt = Plane::new(felt.side, |x, y| felt.get(x, y) + weight * blurred.get(x, y));
        }
        let total = errors.values.iter().zip(&felt.values).map(|(error, felt)| error * felt).sum();
        Self { dark, total, kernel, felt }
    }

    /// Adds to the total the price of each cell that is light.
    pub fn charge(&mut self, prices: &Plane) {
        for ((felt, price), &is_dark) in self.felt.values.iter_mut().zip(&prices.values).zip(&self.dark) {
            *felt += price / 2.0;
            self.total += if is_dark { 0.0 } else { *price };
        }
    }

    /// How much lighter the cell gets if it is toggled.
    fn change(&self, at: usize) -> f32 {
        if self.dark[at] { 1.0 } else { -1.0 }
    }

    /// What toggling the cell would add to the total.
    pub fn cost(&self, at: usize) -> f32 {
        2.0 * self.change(at) * self.felt.values[at] + self.kernel.values[self.kernel.values.len() / 2]
    }

    /// What swapping two unlike neighbours would add to the total.
    pub fn swap_cost(&self, a: usize, b: usize) -> f32 {
        let (side, radius) = (self.felt.side, self.kernel.side / 2);
        self.cost(a) + self.cost(b) - 2.0 * self.kernel.get(radius + a % side - b % side, radius + a / side - b / side)
    }

    pub fn toggle(&mut self, at: usize) {
        let (side, radius, change) = (self.felt.side, self.kernel.side / 2, self.change(at));
        self.total += self.cost(at);
        self.dark[at] ^= true;
        let (x, y) = (at % side, at / side);
        let (left, right) = (x.saturating_sub(radius), side.min(x + radius + 1));
        for row in y.saturating_sub(radius)..side.min(y + radius + 1) {
            let weights = &self.kernel.values[(row + radius - y) * self.kernel.side + left + radius - x..];
            for (felt, weight) in self.felt.values[row * side..][left..right].iter_mut().zip(weights) {
                *felt += change * weight;
            }
        }
    }
}
