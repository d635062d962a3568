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

/// The bits of the format information for `data`. QR Code and rMQR store them twice, and this is the first copy. Only
/// in rMQR does the second differ.
pub(super) const fn encode(format: &Format, data: u8) -> u32 {
    bch(data, format.generator) ^ format.xor[0]
}

pub(crate) const fn word(layout: &Layout, mask: u8) -> u32 {
    encode(&layout.family.format, data(layout, mask))
}

const fn data(layout: &Layout, mask: u8) -> u8 {
    layout.size.format_id + layout.family.format.level_codes[layout.level as usize] + mask
}

/// XORs the format information onto the modules that are reserved for it. They start light, so the first call
/// draws the information and a second call erases it.
pub(crate) const fn toggle(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let size = &layout.size;
    let format = &layout.family.format;
    let (coded, mut remaining) = (bch(data(layout, mask), format.generator), format.modules);
    while let [module, rest @ ..] = remaining {
        let (x, y) = (resolve(module.x, size.width as usize), resolve(module.y, size.height as usize));
        let word = coded ^ format.xor[(module.bit / SECOND_COPY % 2) as usize];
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
    let mut step = 0;
    while step < 2 * 18 {
        let bit = step / 2;
        let (near, far) = (bit / 3, layout.size.width as usize - 11 + bit % 3);
        let (x, y) = if step % 2 == 0 { (far, near) } else { (near, far) };
        grid::flip(modules, layout.size.stride(), x, y, word >> bit & 1 != 0);
        step += 1;
    }
}
