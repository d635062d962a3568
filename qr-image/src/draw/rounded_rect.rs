//! The one primitive that modules and eyes are made of: a rectangle with rounded corners.

/// A rectangle of whole modules, measured from the top left of the symbol.
#[derive(Clone, Copy)]
pub(crate) struct RoundedRect {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
    /// The radius of each corner in quarters of a module, clockwise from the top left.
    pub radii: [u8; 4],
    /// How far the rectangle extends past its modules on every side, in quarters of a module.
    pub outset: u8,
    /// Whether the rectangle is a hole that is cut out of the previous rectangle in its layer.
    pub is_hole: bool,
}

/// An x and a y in quarters of a module, measured from the top left of the symbol.
pub(crate) type Point = [i32; 2];

/// One corner of an outline: a clockwise quarter circle from `from` to `to`, which cuts off the point `tip`. For a
/// sharp corner, all three points are equal.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub from: Point,
    pub tip: Point,
    pub to: Point,
}

impl RoundedRect {
    pub fn square(x: usize, y: usize, side: usize) -> Self {
        Self { x, y, width: side, height: side, radii: [0; 4], outset: 0, is_hole: false }
    }

    pub fn contains(&self, x: usize, y: usize) -> bool {
        (self.x..self.x + self.width).contains(&x) && (self.y..self.y + self.height).contains(&y)
    }

    /// The rectangle after a symbol of `side` modules is rotated 90 degrees clockwise.
    #[cfg(feature = "art")]
    pub fn rotated(mut self, side: usize) -> Self {
        self.radii.rotate_right(1);
        Self { x: side - self.y - self.height, y: self.x, width: self.height, height: self.width, ..self }
    }

    /// The corners of the outline, clockwise from the top left. Straight edges join them.
    pub fn corners(&self) -> [Corner; 4] {
        let outset = i32::from(self.outset);
        let [left, top] = [self.x, self.y].map(|modules| 4 * modules as i32 - outset);
        let [right, bottom] = [self.x + self.width, self.y + self.height].map(|modules| 4 * modules as i32 + outset);
        let [first, second, third, fourth] = self.radii.map(i32::from);
        [
            Corner { from: [left, top + first], tip: [left, top], to: [left + first, top] },
            Corner { from: [right - second, top], tip: [right, top], to: [right, top + second] },
            Corner { from: [right, bottom - third], tip: [right, bottom], to: [right - third, bottom] },
            Corner { from: [left + fourth, bottom], tip: [left, bottom], to: [left, bottom - fourth] },
        ]
    }

    /// The outset in whole pixels, at `scale` pixels per module.
    pub fn outset_pixels(&self, scale: usize) -> usize {
        (usize::from(self.outset) * scale + 1) / 4
    }

    /// The fraction of a pixel that the shape covers. `x` and `y` count pixels from the shape's own top left.
    pub fn coverage(&self, x: usize, y: usize, scale: usize) -> f32 {
        let extra = 2 * self.outset_pixels(scale);
        let (width, height) = (self.width * scale + extra, self.height * scale + extra);
        let (is_right, is_bottom) = (2 * x >= width, 2 * y >= height);
        let corner = [[0, 1], [3, 2]][usize::from(is_bottom)][usize::from(is_right)];
        let radius = (f32::from(self.radii[corner]) * scale as f32 / 4.0).min(width as f32 / 2.0);
        // The offset of the pixel from the centre of the corner's circle. Positive is toward the corner.
        let dx = radius - 0.5 - x.min(width - 1 - x) as f32;
        let dy = radius - 0.5 - y.min(height - 1 - y) as f32;
        if dx > 0.0 && dy > 0.0 { (radius + 0.5 - dx.hypot(dy)).clamp(0.0, 1.0) } else { 1.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pixels_of_a_disc_add_up_to_its_area() {
        let disc = RoundedRect { radii: [2; 4], ..RoundedRect::square(0, 0, 1) };
        let area: f32 = (0..400).map(|pixel| disc.coverage(pixel % 20, pixel / 20, 20)).sum();
        assert!((area - std::f32::consts::PI * 100.0).abs() < 1.0, "{area}");
    }

    #[cfg(feature = "art")]
    #[test]
    fn rotating_a_rectangle_rotates_its_outline() {
        let rect = RoundedRect { x: 2, y: 5, width: 3, height: 1, radii: [0, 1, 2, 0], outset: 1, is_hole: false };
        let mut expected = rect.corners().map(|corner| [corner.from, corner.to].map(|[x, y]| [4 * 21 - y, x]));
        expected.rotate_right(1);
        assert_eq!(rect.rotated(21).corners().map(|corner| [corner.from, corner.to]), expected);
    }
}
