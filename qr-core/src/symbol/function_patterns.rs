//! Drawing the function patterns, and marking their modules as reserved.

use crate::standard::draw;
use crate::standard::layout::Layout;
use crate::types::tuning::FAST;

/// Sets exactly the function modules in `reserved`, and draws them over `modules` if that is given.
#[inline(always)]
pub(crate) const fn draw(layout: &Layout, reserved: &mut [u8], modules: Option<&mut [u8]>) {
    if FAST && let Some(template) = layout.family.pattern_cache.of(layout.size) {
        copy(template, reserved, modules)
    } else {
        draw::patterns(layout.family.patterns, layout.size, reserved, modules)
    }
}

const fn copy([covered, dark]: [&[u8]; 2], reserved: &mut [u8], modules: Option<&mut [u8]>) {
    let len = covered.len();
    reserved.split_at_mut(len).0.copy_from_slice(covered);
    if let Some(modules) = modules {
        let (modules, dark) = (modules.split_at_mut(len).0, dark.split_at(len).0);
        let mut at = 0;
        while at < len {
            modules[at] = modules[at] & !covered[at] | dark[at];
            at += 1;
        }
    }
}
