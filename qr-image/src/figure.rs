//! Rectangles with rounded corners, of which every dark part is made: as outlines, and as pixels.

/// A rectangle of whole modules.
#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
    /// The radius of each corner, clockwise from the top left, in quarters of a module.
    pub radii: [u8; 4],
    /// How far it reaches past its modules on every side, in quarters of a module.
    pub swell: u8,
    /// Whether it is cut out of the figure before it.
    pub is_hole: bool,
}

/// Across and down from the top left of the symbol, in quarters of a module.
pub(crate) type Point = [i32; 2];

/// One corner of an outline: a clockwise quarter circle that cuts off `tip`. All three points are
/// one if the corner is sharp.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub from: Point,
    pub tip: Point,
    pub to: Point,
}

impl Figure {
    pub fn square(x: usize, y: usize, side: usize) -> Self {
        Self { x, y, width: side, height: side, radii: [0; 4], swell: 0, is_hole: false }
    }

    pub fn contains(&self, x: usize, y: usize) -> bool {
        (self.x..self.x + self.width).contains(&x) && (self.y..self.y + self.height).contains(&y)
    }

    /// Where it is when a symbol of `side` modules has made a quarter turn clockwise.
    #[cfg(feature = "art")]
    pub fn turned(mut self, side: usize) -> Self {
        self.radii.rotate_right(1);
        Self { x: side - self.y - self.height, y: self.x, width: self.height, height: self.width, ..self }
    }

    /// The way round, clockwise from the top left. Straight edges join the corners.
    pub fn corners(&self) -> [Corner; 4] {
        let swell = i32::from(self.swell);
        let [left, top] = [self.x, self.y].map(|modules| 4 * modules as i32 - swell);
        let [right, bottom] = [self.x + self.width, self.y + self.height].map(|modules| 4 * modules as i32 + swell);
        let [first, second, third, fourth] = self.radii.map(i32::from);
        [
            Corner { from: [left, top + first], tip: [left, top], to: [left + first, top] },
            Corner { from: [right - second, top], tip: [right, top], to: [right, top + second] },
            Corner { from: [right, bottom - third], tip: [right, bottom], to: [right - third, bottom] },
            Corner { from: [left + fourth, bottom], tip: [left, bottom], to: [left, bottom - fourth] },
        ]
    }

    /// The whole pixels by which it swells.
    pub fn overhang(&self, scale: usize) -> usize {
        (usize::from(self.swell) * scale + 1) / 4
    }

    /// The share that the figure covers of the pixel at (`x`, `y`) from its top left.
    pub fn coverage(&self, x: usize, y: usize, scale: usize) -> f32 {
        let extra = 2 * self.overhang(scale);
        let (width, height) = (self.width * scale + extra, self.height * scale + extra);
        let (is_right, is_low) = (2 * x >= width, 2 * y >= height);
        let corner = [[0, 1], [3, 2]][usize::from(is_low)][usize::from(is_right)];
        let radius = (f32::from(self.radii[corner]) * scale as f32 / 4.0).min(width as f32 / 2.0);
        // From the centre of the corner's circle, outward.
        let across = radius - 0.5 - x.min(width - 1 - x) as f32;
        let down = radius - 0.5 - y.min(height - 1 - y) as f32;
        if across > 0.0 && down > 0.0 { (radius + 0.5 - across.hypot(down)).clamp(0.0, 1.0) } else { 1.0 }
    }
}
