//! The shapes of modules.

use qr_core::Qr;
use qr_core::stages::{Layout, Pattern, Role};

use crate::error::Error;
use crate::figure::Figure;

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
    /// The dark modules of `code` that are not hidden: a bar for those that are side by side.
    pub(crate) fn bars(self, code: &Qr, is_hidden: impl Fn(usize, usize) -> bool) -> Result<Vec<Figure>, Error> {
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
                let radii = [(x, above), (last, above), (last, below), (x, below)]
                    .map(|(beside, row)| 2 * u8::from(self != Self::Square && !(joins(x, y) && joins(beside, row))));
                bars.push(Figure { x, y, width: len, height: 1, radii, swell: 0, is_hole: false });
                from = x + len;
            }
        }
        Ok(bars)
    }
}
