//! The difference between a grey picture and a pattern of black and white cells, after the eye has blurred both.
//!
//! The error is updated as cells are toggled, so the cost of a further toggle is known in constant time. This technique
//! comes from the halftoning algorithm called direct binary search (Analoui and Allebach, 1992).

use super::plane::{Plane, gaussian};

/// One distance from which the picture is viewed.
#[derive(Clone, Copy)]
pub(crate) struct View {
    /// How much the error at this distance counts.
    pub weight: f32,
    /// The blur at this distance, in cells.
    pub sigma: f32,
}

pub(crate) struct PerceptualError {
    /// Whether each cell is dark, row by row.
    pub dark: Vec<bool>,
    /// The weighted sum of the squared errors in all views.
    pub total: f32,
    /// The sum of the views' blur kernels.
    kernel: Plane,
    /// The error of each cell, convolved with `kernel`. It is positive where the pattern is too light.
    blurred_errors: Plane,
}

impl PerceptualError {
    pub fn new(picture: &Plane, dark: Vec<bool>, views: &[View]) -> Self {
        let errors = Plane::new(picture.side, |x, y| f32::from(!dark[y * picture.side + x]) - picture.get(x, y));
        let radius = views.iter().map(|view| (2.5 * view.sigma).ceil() as usize).max().unwrap_or(0);
        let (mut kernel, mut blurred_errors) = (Plane::new(2 * radius + 1, |_, _| 0.0), errors.map(|_| 0.0));
        for &View { weight, sigma } in views {
            let weights = gaussian(sigma, radius);
            kernel = Plane::new(kernel.side, |x, y| kernel.get(x, y) + weight * weights[x] * weights[y]);
            let blurred = errors.blur(&weights, 0.0);
            blurred_errors = Plane::new(errors.side, |x, y| blurred_errors.get(x, y) + weight * blurred.get(x, y));
        }
        let total = errors.values.iter().zip(&blurred_errors.values).map(|(error, blurred)| error * blurred).sum();
        Self { dark, total, kernel, blurred_errors }
    }

    /// Adds a fixed cost for each cell that is light. A negative cost favours light.
    pub fn add_light_costs(&mut self, costs: &Plane) {
        for ((blurred, cost), &is_dark) in self.blurred_errors.values.iter_mut().zip(&costs.values).zip(&self.dark) {
            // Only half the cost is added, because `toggle_cost` doubles this value.
            *blurred += cost / 2.0;
            self.total += if is_dark { 0.0 } else { *cost };
        }
    }

    /// How much toggling `cell` would add to the total.
    pub fn toggle_cost(&self, cell: usize) -> f32 {
        let kernel_centre = self.kernel.values[self.kernel.values.len() / 2];
        2.0 * self.level_change(cell) * self.blurred_errors.values[cell] + kernel_centre
    }

    /// How much swapping two neighbouring cells of different colours would add to the total.
    pub fn swap_cost(&self, a: usize, b: usize) -> f32 {
        let (side, radius) = (self.blurred_errors.side, self.kernel.side / 2);
        let overlap = self.kernel.get(radius + a % side - b % side, radius + a / side - b / side);
        self.toggle_cost(a) + self.toggle_cost(b) - 2.0 * overlap
    }

    pub fn toggle(&mut self, cell: usize) {
        let (side, radius, change) = (self.blurred_errors.side, self.kernel.side / 2, self.level_change(cell));
        self.total += self.toggle_cost(cell);
        self.dark[cell] ^= true;
        let (x, y) = (cell % side, cell / side);
        let (left, right) = (x.saturating_sub(radius), side.min(x + radius + 1));
        for row in y.saturating_sub(radius)..side.min(y + radius + 1) {
            let weights = &self.kernel.values[(row + radius - y) * self.kernel.side + left + radius - x..];
            for (blurred, weight) in self.blurred_errors.values[row * side..][left..right].iter_mut().zip(weights) {
                *blurred += change * weight;
            }
        }
    }

    /// How much the grey level of `cell` rises if it is toggled.
    fn level_change(&self, cell: usize) -> f32 {
        if self.dark[cell] { 1.0 } else { -1.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_running_total_and_the_predicted_costs_agree_with_a_fresh_computation() {
        let mut random = fastrand::Rng::with_seed(1);
        let [picture, costs] = [(); 2].map(|()| Plane::new(12, |_, _| random.f32()));
        let fresh = |dark| {
            let views = [View { weight: 1.0, sigma: 1.0 }, View { weight: 0.5, sigma: 2.0 }];
            let mut error = PerceptualError::new(&picture, dark, &views);
            error.add_light_costs(&costs);
            error
        };
        let mut error = fresh((0..144).map(|_| random.bool()).collect());
        for _ in 0..100 {
            let cell = random.usize(..132);
            let is_swap = error.dark[cell] != error.dark[cell + 12];
            let predicted =
                error.total + if is_swap { error.swap_cost(cell, cell + 12) } else { error.toggle_cost(cell) };
            error.toggle(cell);
            if is_swap {
                error.toggle(cell + 12);
            }
            let actual = fresh(error.dark.clone()).total;
            assert!((predicted - actual).abs() < 1e-2 && (error.total - actual).abs() < 1e-2);
        }
    }
}
