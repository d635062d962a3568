//! A square of grey levels, from 0 for black to 1 for white.

#[derive(Clone)]
pub(super) struct Plane {
    pub side: usize,
    pub values: Vec<f32>,
}

/// The weights of a Gaussian, from `-radius` to `radius`. They sum to 1.
pub(super) fn gaussian(sigma: f32, radius: usize) -> Vec<f32> {
    let weights = (0..=2 * radius).map(|index| (-0.5 * ((index as f32 - radius as f32) / sigma).powi(2)).exp());
    let sum: f32 = weights.clone().sum();
    weights.map(|weight| weight / sum).collect()
}

impl Plane {
    pub fn new(side: usize, mut value: impl FnMut(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(side * side);
        (0..side).for_each(|y| values.extend((0..side).map(|x| value(x, y))));
        Self { side, values }
    }

    pub fn get(&self, x: usize, y: usize) -> f32 {
        self.values[y * self.side + x]
    }

    pub fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        Self { side: self.side, values: self.values.iter().map(|&value| change(value)).collect() }
    }

    pub fn mean(&self) -> f32 {
        self.values.iter().sum::<f32>() / self.values.len() as f32
    }

    /// The mean of each square of `block` entries a side.
    pub fn means(&self, block: usize) -> Self {
        self.weighed(&Self::new(block, |_, _| 1.0 / block.pow(2) as f32))
    }

    /// The sum under `weights` of each square of their size.
    pub fn weighed(&self, weights: &Self) -> Self {
        let block = weights.side;
        Self::new(self.side / block, |x, y| {
            let rows = self.values[(y * self.side + x) * block..].chunks(self.side).zip(weights.values.chunks(block));
            rows.flat_map(|(row, weights)| row.iter().zip(weights).map(|(value, weight)| value * weight)).sum()
        })
    }

    /// Blurs by `weights` along both axes, with `outside` all around.
    pub fn blur(&self, weights: &[f32], outside: f32) -> Self {
        let margin = vec![outside; weights.len() / 2];
        // Each pass blurs the rows and writes them as columns.
        let pass = |plane: &Self| {
            let mut turned = plane.clone();
            for (y, row) in plane.values.chunks(self.side).enumerate() {
                for (x, window) in [&margin, row, &margin].concat().windows(weights.len()).enumerate() {
                    turned.values[x * self.side + y] =
                        window.iter().zip(weights).map(|(value, weight)| value * weight).sum();
                }
            }
            turned
        };
        pass(&pass(self))
    }

    /// The level that a reader sets its threshold by: the mean over about `sigma` around, on a white page.
    pub fn surroundings(&self, sigma: f32) -> Self {
        self.blur(&gaussian(sigma, (2.5 * sigma) as usize), 1.0)
    }
}
