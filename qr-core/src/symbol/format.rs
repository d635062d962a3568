//! Format information (7.9), which tells a reader the level and the mask, and version information (7.10).

use crate::standard::layout::Layout;
use crate::standard::patterns::{MIN_VERSION_WITH_INFO, resolve};
use crate::standard::spec::{Format, SECOND_COPY};
use crate::types::grid;
use crate::types::version::Family;

const VERSION_GENERATOR: u16 = 0x1F25;

/// Protects `data`, which has at most six bits, with a BCH error-correcting code. The result is `data`
/// followed by check bits, which are the remainder of a polynomial division by `generator`.
#[inline(never)]
const fn bch(data: u8, generator: u16) -> u32 {
    let degree = 15 - (generator | 1).leading_zeros();
    let shifted = (data as u32) << degree;
    let mut remainder = shifted;
    let mut bit = 6;
    while bit > 0 {
        bit -= 1;
        remainder ^= (remainder >> (degree + bit)) * ((generator as u32) << bit);
    }
    shifted | remainder
}

/// The bits of the format information for `data`. QR Code and rMQR store them twice, and only in rMQR does
/// the second copy differ from the first.
pub(super) const fn encode(format: &Format, data: u8, is_second_copy: bool) -> u32 {
    bch(data, format.generator) ^ format.xor[is_second_copy as usize]
}

pub(crate) const fn word(layout: &Layout, mask: u8, is_second_copy: bool) -> u32 {
    let format = &layout.family.format;
    encode(format, layout.size.format_id + format.level_codes[layout.level as usize] + mask, is_second_copy)
}

/// XORs the format information onto the modules that are reserved for it. They start light, so the first call
/// draws the information and a second call erases it.
pub(crate) const fn toggle(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let size = layout.size;
    let words = [word(layout, mask, false), word(layout, mask, true)];
    let mut remaining = layout.family.format.modules;
    while let [module, rest @ ..] = remaining {
        let (x, y) = (resolve(module.x, size.width as usize), resolve(module.y, size.height as usize));
        let word = words[(module.bit >= SECOND_COPY) as usize];
        grid::flip(modules, size.stride(), x, y, word >> (module.bit % SECOND_COPY) & 1 != 0);
        remaining = rest;
    }
}

pub(crate) const fn version_word(layout: &Layout) -> Option<u32> {
    match (layout.family.family, layout.size.number) {
        (Family::Standard, number @ MIN_VERSION_WITH_INFO..) => Some(bch(number, VERSION_GENERATOR)),
        _ => None,
    }
}

/// Draws both copies of the version information. One is the transpose of the other.
#[inline(never)]
pub(crate) const fn draw_version(layout: &Layout, modules: &mut [u8]) {
    let Some(word) = version_word(layout) else { return };
    let stride = layout.size.stride();
    let mut bit = 0;
    while bit < 18 {
        let (near, far) = (bit / 3, layout.size.width as usize - 11 + bit % 3);
        grid::flip(modules, stride, far, near, word >> bit & 1 != 0);
        grid::flip(modules, stride, near, far, word >> bit & 1 != 0);
        bit += 1;
    }
}
