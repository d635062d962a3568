//! Turns the modules and eyes (finder patterns) of a symbol into rounded rectangles, grouped by colour.

use qr_core::render::Color;
use qr_core::stages::{Layout, Pattern, Role};
use qr_core::{Family, Qr, Version};

use super::rounded_rect::RoundedRect;
use crate::error::Error;
use crate::style::{EyeShape, Shape, Style};

const FINDER_SIDE: usize = 7;
const SUB_FINDER_SIDE: usize = 5;

/// All the shapes of one colour. They do not overlap, except that a hole overlaps the shape that it is cut out of, and
/// any shape that is drawn inside it.
pub(crate) struct Layer {
    pub color: Color,
    pub rects: Vec<RoundedRect>,
}

impl Layer {
    pub fn has_curves(&self) -> bool {
        self.rects.iter().any(|rect| rect.radii != [0; 4])
    }
}

/// One layer for the dark modules of `code`, and a second for the eyes if they have their own colour.
///
/// `hidden` marks, row by row, the modules to leave out. It may be empty.
pub(crate) fn layers(code: &Qr, style: &Style, hidden: &[bool]) -> Result<Vec<Layer>, Error> {
    let eyes = if style.has_custom_eyes() { eye_bounds(code.version()) } else { Vec::new() };
    let is_in_eye = |x, y| eyes.iter().any(|eye| eye.contains(x, y));
    let is_hidden = |x: usize, y: usize| hidden.get(y * code.width() + x) == Some(&true);
    let rects = module_rects(code, style.shape, &|x, y| !is_hidden(x, y) && !is_in_eye(x, y))?;
    let mut modules = Layer { color: style.dark, rects };
    let rects = match style.eye_shape {
        _ if eyes.is_empty() => Vec::new(),
        Some(shape) => eyes.iter().flat_map(|eye| eye_rects(eye, shape, code.version().family())).collect(),
        None => module_rects(code, style.shape, &is_in_eye)?,
    };
    Ok(match style.custom_eye_color() {
        Some(color) => vec![modules, Layer { color, rects }],
        None => {
            modules.rects.extend(rects);
            vec![modules]
        }
    })
}

/// The role of each module, row by row.
pub(crate) fn roles(layout: &Layout) -> Result<Vec<Role>, Error> {
    let mut roles = vec![Role::Remainder; layout.version().width() * layout.version().height()];
    layout.roles(&mut roles)?;
    Ok(roles)
}

/// Whether the module is part of a pattern that readers locate the symbol by. Such a module must be drawn solid.
pub(crate) fn is_locator(role: Role) -> bool {
    matches!(role, Role::Function(Pattern::Finder | Pattern::Alignment | Pattern::Timing))
}

/// Returns one rectangle for each horizontal run of dark modules, or one for each module that is drawn as a dot.
/// Modules for which `is_included` is false are left out.
fn module_rects(
    code: &Qr,
    shape: Shape,
    is_included: &dyn Fn(usize, usize) -> bool,
) -> Result<Vec<RoundedRect>, Error> {
    let is_dark = |x, y| code.get(x, y) && is_included(x, y);
    let roles = if shape == Shape::Dot { roles(&Layout::new(code.version(), code.level())?)? } else { Vec::new() };
    // Whether the module is dark and merges with its dark neighbours. Dots stand alone.
    let merges = |x: usize, y: usize| is_dark(x, y) && (shape != Shape::Dot || is_locator(roles[y * code.width() + x]));
    let mut rects = Vec::new();
    for y in 0..code.height() {
        let mut start = 0;
        while let Some(x) = (start..code.width()).find(|&x| is_dark(x, y)) {
            let len = (x..).take_while(|&x| merges(x, y)).count().max(1);
            let (last, above, below) = (x + len - 1, y.wrapping_sub(1), y + 1);
            // A corner is rounded unless the run merges with the module above or below that corner.
            let radii = [(x, above), (last, above), (last, below), (x, below)]
                .map(|(column, row)| 2 * u8::from(shape != Shape::Square && !(merges(x, y) && merges(column, row))));
            rects.push(RoundedRect { x, y, width: len, height: 1, radii, outset: 0, is_hole: false });
            start = x + len;
        }
    }
    Ok(rects)
}

/// The square that each eye, or finder pattern, fills.
pub(crate) fn eye_bounds(version: Version) -> Vec<RoundedRect> {
    let (width, height) = (version.width(), version.height());
    let finder = |x, y| RoundedRect::square(x, y, FINDER_SIDE);
    match version.family() {
        Family::Standard => vec![finder(0, 0), finder(width - FINDER_SIDE, 0), finder(0, height - FINDER_SIDE)],
        Family::Rmqr => {
            vec![finder(0, 0), RoundedRect::square(width - SUB_FINDER_SIDE, height - SUB_FINDER_SIDE, SUB_FINDER_SIDE)]
        }
        _ => vec![finder(0, 0)],
    }
}

/// The three parts of an eye: the outer square, the hole in it, and the pupil, which is the solid shape in the centre.
fn eye_rects(eye: &RoundedRect, shape: EyeShape, family: Family) -> [RoundedRect; 3] {
    // The corner radii of the three parts and the pupil's outset are in quarters of a module. If the outer square is
    // any rounder, the readers OpenCV and quirc misplace its corners.
    let (radii, pupil_outset) = match shape {
        EyeShape::Square => ([0, 0, 0], 0),
        EyeShape::Rounded if family == Family::Standard => ([1, 2, 4], 0),
        // The pupil is enlarged. A disc that is only three modules wide is shorter along the diagonal than the square
        // that it replaces, so readers would miss a rotated code.
        EyeShape::Circle if family == Family::Standard => ([1, 2, 7], 1),
        // In Micro QR and rMQR, zxing-cpp also locates the symbol by the inner corners of the eye, which limits how
        // round they may be.
        EyeShape::Rounded => ([2, 2, 4], 0),
        EyeShape::Circle => ([2, 0, 6], 0),
    };
    [(0, 0), (1, 0), (2, pupil_outset)].map(|(depth, outset)| {
        let square = RoundedRect::square(eye.x + depth, eye.y + depth, eye.width - 2 * depth);
        let radius = radii[depth].min(2 * square.width as u8 + outset);
        RoundedRect { radii: [radius; 4], outset, is_hole: depth == 1, ..square }
    })
}
