//! A square grid of numbers. Most often they are grey levels, from 0 for black to 1 for white.

#[derive(Clone)]
pub(crate) struct Plane {
    pub side: usize,
    /// The values, row by row.
    pub values: Vec<f32>,
}

/// A one-dimensional Gaussian kernel from `-radius` to `radius`. Its weights sum to 1.
pub(crate) fn gaussian(sigma: f32, radius: usize) -> Vec<f32> {
    let weights = (0..=2 * radius).map(|index| (-0.5 * ((index as f32 - radius as f32) / sigma).powi(2)).exp());
    let sum: f32 = weights.clone().sum();
    weights.map(|weight| weight / sum).collect()
}

impl Plane {
    /// Calls `value` with the x and y of each entry.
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

    /// Shrinks the plane by replacing each square of `block` by `block` entries with its mean.
    pub fn block_means(&self, block: usize) -> Self {
        self.block_sums(&Self::new(block, |_, _| 1.0 / block.pow(2) as f32))
    }

    /// Shrinks the plane by replacing each square of the size of `weights` with its weighted sum.
    pub fn block_sums(&self, weights: &Self) -> Self {
        let block = weights.side;
        Self::new(self.side / block, |x, y| {
            let rows = self.values[(y * self.side + x) * block..].chunks(self.side).zip(weights.values.chunks(block));
            rows.flat_map(|(row, weights)| row.iter().zip(weights).map(|(value, weight)| value * weight)).sum()
        })
    }

    /// Convolves the plane with `kernel` along both axes. Entries beyond the edges have the value `outside`.
    pub fn blur(&self, kernel: &[f32], outside: f32) -> Self {
        let margin = vec![outside; kernel.len() / 2];
        // Each pass blurs the rows and writes them as columns, so two passes cover both axes.
        let pass = |plane: &Self| {
            let mut transposed = plane.clone();
            for (y, row) in plane.values.chunks(self.side).enumerate() {
                // Adding one weight at a time to the whole row lets the compiler vectorise the inner loop.
                let mut sums = vec![0.0; self.side];
                for (shifted_row, weight) in [&margin, row, &margin].concat().windows(self.side).zip(kernel) {
                    sums.iter_mut().zip(shifted_row).for_each(|(sum, value)| *sum += value * weight);
                }
                for (x, sum) in sums.into_iter().enumerate() {
                    transposed.values[x * self.side + y] = sum;
                }
            }
            transposed
        };
        pass(&pass(self))
    }

    /// The Gaussian-weighted mean around each entry, where everything beyond the edges counts as white.
    pub fn local_means(&self, sigma: f32) -> Self {
        self.blur(&gaussian(sigma, (2.5 * sigma) as usize), 1.0)
    }
}
