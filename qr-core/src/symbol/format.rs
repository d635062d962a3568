//! Format information (7.9) and version information (7.10).

use super::grid;
use super::patterns::FIRST_LABELLED_VERSION;
use crate::Family;
use crate::family::{SECOND_COPY, resolve};
use crate::layout::Layout;

const VERSION_GENERATOR: u16 = 0x1F25;

/// `data` followed by the remainder of its division by `generator`. It has at most six bits.
const fn bch(data: u8, generator: u16) -> u32 {
    let degree = generator.ilog2();
    let shifted = (data as u32) << degree;
    let mut remainder = shifted;
    let mut bit = 6;
    while bit > 0 {
        bit -= 1;
        remainder ^= (remainder >> (degree + bit)) * ((generator as u32) << bit);
    }
    shifted | remainder
}

/// Both copies of the format word, the second from bit `SECOND_COPY`.
pub(crate) const fn words(layout: &Layout, mask: u8) -> u64 {
    let format = &layout.family.format;
    let data = layout.size.format_id + format.level_codes[layout.level as usize] + mask;
    let word = bch(data, format.generator);
    (word ^ format.xor[0]) as u64 | ((word ^ format.xor[1]) as u64) << SECOND_COPY
}

pub(crate) const fn draw_format(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let size = layout.size;
    let words = words(layout, mask);
    let mut cells = layout.family.format.cells;
    while let [cell, rest @ ..] = cells {
        let (x, y) = (resolve(cell.x, size.width as usize), resolve(cell.y, size.height as usize));
        grid::darken(modules, size.stride(), x, y, words >> cell.bit & 1 != 0);
        cells = rest;
    }
}

pub(crate) const fn version_word(layout: &Layout) -> Option<u32> {
    match (layout.family.family, layout.size.number) {
        (Family::Standard, number @ FIRST_LABELLED_VERSION..) => {
            Some(bch(number, VERSION_GENERATOR))
        }
        _ => None,
    }
}

/// Draws both copies, each the other's mirror image.
pub(crate) const fn draw_version(layout: &Layout, modules: &mut [u8]) {
    let Some(word) = version_word(layout) else { return };
    let stride = layout.size.stride();
    let mut bit = 0;
    while bit < 18 {
        let (near, far) = (bit / 3, layout.size.width as usize - 11 + bit % 3);
        grid::darken(modules, stride, far, near, word >> bit & 1 != 0);
        grid::darken(modules, stride, near, far, word >> bit & 1 != 0);
        bit += 1;
    }
}
