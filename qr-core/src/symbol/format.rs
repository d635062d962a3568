//! Format information (7.9) and version information (7.10).

use crate::standard::layout::Layout;
use crate::standard::patterns::{MIN_VERSION_WITH_INFO, resolve};
use crate::standard::qr_code::STANDARD;
use crate::standard::spec::{Format, SECOND_COPY};
use crate::types::grid;
use crate::types::version::Family;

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

const fn coded(format: &Format, data: u8, copy: usize) -> u32 {
    bch(data, format.generator) ^ format.xor[copy]
}

/// QR Code's format words, by level and mask.
pub(super) static STANDARD_WORDS: [[u32; 8]; 4] = {
    let (format, mut words) = (&STANDARD.format, [[0; 8]; 4]);
    let mut index = 0;
    while index < 4 * 8 {
        words[index / 8][index % 8] = coded(format, format.level_codes[index / 8] + index as u8 % 8, 0);
        index += 1;
    }
    words
};

/// The first or second `copy` of the format word. They differ only in rMQR.
pub(crate) const fn word<const EXTRAS: bool>(layout: &Layout, mask: u8, copy: usize) -> u32 {
    if !EXTRAS {
        return STANDARD_WORDS[layout.level as usize][mask as usize];
    }
    let format = &layout.family.format;
    coded(format, layout.size.format_id + format.level_codes[layout.level as usize] + mask, copy)
}

/// Draws the format information into its blank modules, or takes it off again.
pub(crate) const fn toggle<const EXTRAS: bool>(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let size = layout.size;
    let words = [word::<EXTRAS>(layout, mask, 0), word::<EXTRAS>(layout, mask, 1)];
    let mut format_modules = layout.family.format.modules;
    while let [module, rest @ ..] = format_modules {
        let (x, y) = (resolve(module.x, size.width as usize), resolve(module.y, size.height as usize));
        let word = words[(module.bit >= SECOND_COPY) as usize];
        grid::flip(modules, size.stride(), x, y, word >> (module.bit % SECOND_COPY) & 1 != 0);
        format_modules = rest;
    }
}

pub(crate) const fn version_word(layout: &Layout) -> Option<u32> {
    match (layout.family.family, layout.size.number) {
        (Family::Standard, number @ MIN_VERSION_WITH_INFO..) => Some(bch(number, VERSION_GENERATOR)),
        _ => None,
    }
}

/// Draws both copies, each the other's mirror image.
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
