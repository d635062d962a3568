//! Handles the alignment patterns that lie under a logo. An alignment pattern is a square of 5 by 5 modules that a
//! reader uses to correct its sampling grid.
//!
//! A reader that cannot find an alignment pattern manages without it. But a reader that mistakes part of the logo for
//! the pattern distorts its grid and fails. The pattern is mostly dark, so even a plain dark area nearly matches it.
//! Where that can happen, the real pattern is made to show through the logo.

use qr_core::stages::{Pattern, Role};

use crate::draw::rounded_rect::RoundedRect;

const PATTERN_SIDE: usize = 5;
/// The ZBar reader accepts a pattern that has up to this many wrong modules.
const MAX_WRONG_MODULES: usize = 6;
/// ZBar searches this far from the expected position, in quarters of a module.
const SEARCH_RADIUS: i8 = 8;
/// A reader's threshold adapts to the surroundings, so it may see an area as dark even if the area has only this much
/// contrast with the background.
const MAYBE_DARK: f32 = 0.12;
/// With this much contrast, every reader sees dark.
const SURELY_DARK: f32 = 0.55;

/// The modules that must show through the logo. A hidden pattern needs such cutouts if a reader could mistake something
/// nearby for it. Only the modules where the logo does not already have the right tone are cut out.
///
/// `contrast` gives the logo's lowest and highest contrast with the background, at a position in modules.
pub(super) fn cutouts(
    roles: &[Role],
    cleared: &[bool],
    side: usize,
    contrast: impl Fn([f32; 2]) -> [f32; 2],
) -> Vec<RoundedRect> {
    let is_alignment = |module: usize| roles[module] == Role::Function(Pattern::Alignment);
    let is_top_left = |module: usize| is_alignment(module) && !is_alignment(module - 1) && !is_alignment(module - side);
    // A pattern that has lost only part of its outer ring is still the best match, so only its inside is checked.
    let is_hidden = |top_left: usize| {
        (1..PATTERN_SIDE - 1).any(|row| cleared[top_left + row * side + 1..][..PATTERN_SIDE - 2].contains(&true))
    };
    let may_be_dark = |position @ [x, y]: [f32; 2]| {
        contrast(position)[1] >= MAYBE_DARK
            || cleared.get(y as usize * side + x as usize).is_some_and(|is_cleared| !is_cleared)
    };
    let has_wrong_tone = |centre: [usize; 2], offset: [i8; 2]| {
        offsets(1)
            .map(|shift| contrast(position(centre, offset, shift)))
            .any(|[lowest, highest]| if is_dark(offset) { lowest < SURELY_DARK } else { highest >= MAYBE_DARK })
    };
    let mut cutouts = Vec::new();
    for top_left in (side..roles.len()).filter(|&module| is_top_left(module)) {
        let centre = [top_left % side, top_left / side].map(|edge| edge + PATTERN_SIDE / 2);
        if is_hidden(top_left) && has_false_match(centre, may_be_dark) {
            cutouts.extend(offsets(2).filter(|&offset| has_wrong_tone(centre, offset)).map(|offset| {
                let [x, y] = position(centre, offset, [0; 2]);
                RoundedRect::square(x as usize, y as usize, 1)
            }));
        }
    }
    cutouts
}

/// Whether a reader could mistake something near `centre` for the pattern. Thresholding can leave light spots in any
/// dark area, so only the pattern's dark modules are compared.
fn has_false_match(centre: [usize; 2], may_be_dark: impl Fn([f32; 2]) -> bool) -> bool {
    offsets(SEARCH_RADIUS).any(|shift| {
        let is_wrong = |&offset: &[i8; 2]| is_dark(offset) && !may_be_dark(position(centre, offset, shift));
        offsets(2).filter(is_wrong).count() <= MAX_WRONG_MODULES
    })
}

/// Whether the module at this offset from the centre of an alignment pattern is dark.
fn is_dark([x, y]: [i8; 2]) -> bool {
    x.abs().max(y.abs()) != 1
}

/// The middle of the module at `offset` from `centre`, moved by `shift` quarters of a module.
fn position(centre: [usize; 2], offset: [i8; 2], shift: [i8; 2]) -> [f32; 2] {
    [0, 1].map(|axis| centre[axis] as f32 + 0.5 + f32::from(4 * offset[axis] + shift[axis]) / 4.0)
}

/// Every offset from `-radius` to `radius` on both axes.
fn offsets(radius: i8) -> impl Iterator<Item = [i8; 2]> {
    (-radius..=radius).flat_map(move |y| (-radius..=radius).map(move |x| [x, y]))
}
