//! The outline of the dark modules, which the raster and vector writers share.

use qr_core::Qr;
use qr_core::stages::{Layout, Pattern, Role};

use crate::Error;

/// How dark modules are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Squares, as in the standard.
    #[default]
    Square,
    /// Squares whose outer corners are rounded.
    Rounded,
    /// Circles. The patterns that readers search for stay whole, with rounded corners.
    Dot,
}

/// Dark modules side by side in one row.
pub(crate) struct Bar {
    pub x: usize,
    pub y: usize,
    pub len: usize,
    /// Which corners have a radius of half a module, clockwise from the top left.
    pub rounded: [bool; 4],
}

/// The role of each module, row by row.
pub(crate) fn roles(layout: &Layout) -> Result<Vec<Role>, Error> {
    let mut roles = vec![Role::Remainder; layout.version().width() * layout.version().height()];
    layout.roles(&mut roles)?;
    Ok(roles)
}

/// Whether readers find and measure the symbol by this module, so that it must stay whole.
pub(crate) fn is_sought(role: Role) -> bool {
    matches!(role, Role::Function(Pattern::Finder | Pattern::Alignment | Pattern::Timing))
}

impl Shape {
    /// The dark modules of `code`, but for those that are hidden.
    pub(crate) fn bars(self, code: &Qr, is_hidden: impl Fn(usize, usize) -> bool) -> Result<Vec<Bar>, Error> {
        let is_dark = |x, y| code.get(x, y) && !is_hidden(x, y);
        let roles = if self == Self::Dot { roles(&Layout::new(code.version(), code.level())?)? } else { Vec::new() };
        // Whether the module is dark, and merges with such neighbours.
        let joins = |x: usize, y: usize| is_dark(x, y) && (self != Self::Dot || is_sought(roles[y * code.width() + x]));
        let mut bars = Vec::new();
        for y in 0..code.height() {
            let mut from = 0;
            while let Some(x) = (from..code.width()).find(|&x| is_dark(x, y)) {
                let len = (x..).take_while(|&x| joins(x, y)).count().max(1);
                let (last, above, below) = (x + len - 1, y.wrapping_sub(1), y + 1);
                let rounded = [(x, above), (last, above), (last, below), (x, below)]
                    .map(|(beside, row)| self != Self::Square && !(joins(x, y) && joins(beside, row)));
                bars.push(Bar { x, y, len, rounded });
                from = x + len;
            }
        }
        Ok(bars)
    }
}

/// One step along an outline, in modules.
pub(crate) enum Step {
    Line([f32; 2]),
    /// A clockwise quarter circle `to` a point, cutting off `corner`.
    Turn {
        corner: [f32; 2],
        to: [f32; 2],
    },
}

impl Bar {
    /// The way round, clockwise. The first step is always a line, to the start.
    pub fn outline(&self) -> impl Iterator<Item = Step> {
        let (left, top) = (self.x as f32, self.y as f32);
        let (right, bottom) = (left + self.len as f32, top + 1.0);
        let corners = [[left, top], [right, top], [right, bottom], [left, bottom]];
        // The direction of the edge that leads to each corner, half a module long.
        let edges = [[0.0, -0.5], [0.5, 0.0], [0.0, 0.5], [-0.5, 0.0]];
        let rounded = self.rounded;
        (0..4).flat_map(move |index| {
            let (corner @ [x, y], inward, outward) = (corners[index], edges[index], edges[(index + 1) % 4]);
            let turn = rounded[index].then_some(Step::Turn { corner, to: [x + outward[0], y + outward[1]] });
            let line = Step::Line(if rounded[index] { [x - inward[0], y - inward[1]] } else { corner });
            std::iter::once(line).chain(turn)
        })
    }

    /// The share of the pixel at (`x`, `y`) from the bar's top left that the bar covers.
    pub fn coverage(&self, x: usize, y: usize, scale: usize) -> f32 {
        let (x, y, radius) = (x as f32 + 0.5, y as f32 + 0.5, scale as f32 / 2.0);
        let beyond_right = x - ((self.len * scale) as f32 - radius);
        let (is_right, is_low) = (beyond_right > 0.0, y > radius);
        let across = if is_right { beyond_right } else { radius - x };
        let corner = [[0, 1], [3, 2]][usize::from(is_low)][usize::from(is_right)];
        if across > 0.0 && self.rounded[corner] {
            (radius + 0.5 - across.hypot(y - radius)).clamp(0.0, 1.0)
        } else {
            1.0
        }
    }
}
