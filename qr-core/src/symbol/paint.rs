//! Drawing the function patterns, and marking their modules as reserved.

use crate::ground::grid;
use crate::ground::level::Level;
use crate::ground::tuning::{FAST, SMALL_VERSIONS};
use crate::ground::version::{Family, buffer_len};
use crate::standard::areas::Areas;
use crate::standard::layout::Layout;
use crate::standard::qr_code::STANDARD;

/// The reserved and the dark modules of the small versions, on which drawing would be much of the work.
static TEMPLATES: [[[u8; buffer_len(SMALL_VERSIONS)]; 2]; SMALL_VERSIONS as usize] = {
    let mut templates = [[[0; buffer_len(SMALL_VERSIONS)]; 2]; SMALL_VERSIONS as usize];
    let mut index = 0;
    while index < templates.len() {
        let [reserved, dark] = &mut templates[index];
        draw_patches(
            &Layout { family: &STANDARD, size: &STANDARD.sizes[index], level: Level::L },
            reserved,
            Some(dark),
        );
        index += 1;
    }
    templates
};

/// Sets exactly the function modules in `reserved`, and draws them over `modules` if that is given.
#[inline]
pub(crate) const fn function_patterns(layout: &Layout, reserved: &mut [u8], modules: Option<&mut [u8]>) {
    if !(FAST && matches!(layout.family.family, Family::Standard) && layout.size.number <= SMALL_VERSIONS) {
        return draw_patches(layout, reserved, modules);
    }
    let len = layout.size.buffer_len();
    let [covered, dark] = &TEMPLATES[layout.size.number as usize - 1];
    let (covered, dark) = (covered.split_at(len).0, dark.split_at(len).0);
    reserved.split_at_mut(len).0.copy_from_slice(covered);
    if let Some(modules) = modules {
        let modules = modules.split_at_mut(len).0;
        let mut at = 0;
        while at < len {
            modules[at] = modules[at] & !covered[at] | dark[at];
            at += 1;
        }
    }
}

const fn draw_patches(layout: &Layout, reserved: &mut [u8], mut modules: Option<&mut [u8]>) {
    let stride = layout.size.stride();
    grid::fill(reserved, 0);
    let mut patches = layout.family.patches;
    while let [patch, later @ ..] = patches {
        let mut areas = Areas::new(patch, layout.size);
        while let Some(area) = areas.next() {
            // Column by column of bytes: `covered` is the part of this one that the area covers.
            let (mut column, mut covered) = (area.left / 8, 0xFFu8 >> (area.left % 8));
            while 8 * column < area.right {
                if area.right < 8 * column + 8 {
                    covered &= !(0xFF >> (area.right % 8));
                }
                let mut tile = u64::from_le_bytes(patch.tile);
                let (mut at, end) = (area.top * stride + column, area.bottom * stride);
                while at < end {
                    reserved[at] |= covered;
                    if let Some(modules) = &mut modules {
                        let dark = (tile as u8).rotate_right(area.left as u32 % 8);
                        modules[at] = modules[at] & !covered | dark & covered;
                        tile = tile.rotate_right(8);
                    }
                    at += stride;
                }
                (column, covered) = (column + 1, 0xFF);
            }
        }
        patches = later;
    }
}
