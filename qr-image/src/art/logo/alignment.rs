//! Alignment patterns under a logo.
//!
//! A reader that misses one goes on without it. But one that takes a detail of the logo for it bends
//! its grid to that, and fails. A pattern is mostly dark, so a plain dark area is nearly a match.

use qr_core::stages::{Pattern, Role};

use crate::figure::Figure;

const SIDE: usize = 5;
/// ZBar accepts a pattern with this many wrong modules, up to two modules from its place.
const MAX_WRONG: usize = 6;
const REACH_IN_QUARTERS: i8 = 8;
/// A reader sets its threshold by what is near, so this little contrast may count as dark.
const MAYBE_DARK: f32 = 0.12;
const SURELY_DARK: f32 = 0.55;

/// The modules that must show through the logo: those of a pattern with a double, unless the logo
/// has their tone. `contrast` gives the logo's least and greatest, at a place in modules.
pub(super) fn windows(
    roles: &[Role],
    cleared: &[bool],
    side: usize,
    contrast: impl Fn([f32; 2]) -> [f32; 2],
) -> Vec<Figure> {
    let is_alignment = |at: usize| roles[at] == Role::Function(Pattern::Alignment);
    // With only part of its rim gone, a pattern is still the best match.
    let is_hidden = |at: usize| (1..SIDE - 1).any(|row| cleared[at + row * side + 1..][..SIDE - 2].contains(&true));
    let may_be_dark = |place @ [x, y]: [f32; 2]| {
        contrast(place)[1] >= MAYBE_DARK
            || cleared.get(y as usize * side + x as usize).is_some_and(|is_cleared| !is_cleared)
    };
    let is_wrong = |centre: [usize; 2], module: [i8; 2]| {
        within(1)
            .map(|shift| contrast(place(centre, module, shift)))
            .any(|[least, most]| if is_dark(module) { least < SURELY_DARK } else { most >= MAYBE_DARK })
    };
    let mut windows = Vec::new();
    for at in (side..roles.len()).filter(|&at| is_alignment(at) && !is_alignment(at - 1) && !is_alignment(at - side)) {
        let centre = [at % side, at / side].map(|edge| edge + SIDE / 2);
        if is_hidden(at) && has_a_double(centre, may_be_dark) {
            windows.extend(within(2).filter(|&module| is_wrong(centre, module)).map(|module| {
                let [x, y] = place(centre, module, [0; 2]);
                Figure::square(x as usize, y as usize, 1)
            }));
        }
    }
    windows
}

/// Whether something near a pattern may pass for it. Any dark area may come out with light spots,
/// so only the modules that must be dark are counted.
fn has_a_double(centre: [usize; 2], may_be_dark: impl Fn([f32; 2]) -> bool) -> bool {
    within(REACH_IN_QUARTERS).any(|shift| {
        within(2).filter(|&module| is_dark(module) && !may_be_dark(place(centre, module, shift))).count() <= MAX_WRONG
    })
}

/// Of a module of the pattern, counted from its centre.
fn is_dark([x, y]: [i8; 2]) -> bool {
    x.abs().max(y.abs()) != 1
}

/// The middle of that module, shifted by quarters of a module.
fn place(centre: [usize; 2], module: [i8; 2], shift: [i8; 2]) -> [f32; 2] {
    [0, 1].map(|axis| centre[axis] as f32 + 0.5 + f32::from(4 * module[axis] + shift[axis]) / 4.0)
}

/// The points of a square around the origin.
fn within(reach: i8) -> impl Iterator<Item = [i8; 2]> {
    (-reach..=reach).flat_map(move |y| (-reach..=reach).map(move |x| [x, y]))
}
