//! Draws the function patterns, from the cache if it has them.

use crate::standard::draw;
use crate::standard::layout::Layout;
use crate::types::tuning::FAST;

/// In the grid `reserved`, sets the bit of every module that belongs to a function pattern, and clears all
/// others. If `modules` is given, the patterns are also drawn into that grid.
#[inline(always)]
pub(crate) const fn draw(layout: &Layout, reserved: &mut [u8], modules: Option<&mut [u8]>) {
    if FAST && let Some(cached) = layout.family.pattern_cache.get(&layout.size) {
        copy(cached, reserved, modules)
    } else {
        draw::patterns(layout.family.patterns, &layout.size, reserved, modules)
    }
}

const fn copy((covered, dark): (&[u8], &[u8]), reserved: &mut [u8], modules: Option<&mut [u8]>) {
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
