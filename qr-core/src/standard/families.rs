//! Looks up the tables and the sizes of a family. The files with the tables import `spec.rs`, so putting these
//! functions there would make an import cycle.

use super::micro::MICRO;
use super::qr_code::{self, STANDARD};
use super::rmqr::RMQR;
use super::spec::{FamilySpec, SymbolSize};
use crate::types::version::{Family, Version};

/// This is inlined so that, where `family` is a constant, the optimiser can drop the tables of the other families.
#[inline(always)]
pub(crate) const fn spec(family: Family) -> &'static FamilySpec {
    match family {
        Family::Standard => &STANDARD,
        Family::Micro => &MICRO,
        Family::Rmqr => &RMQR,
    }
}

/// The size at `index` in the order of area, where `index` is below `family.size_count`. Without `EXTRAS`, the
/// family must be QR Code.
#[inline(always)]
pub(crate) const fn size_at<const EXTRAS: bool>(family: &FamilySpec, index: usize) -> SymbolSize {
    if EXTRAS && index < family.size_table.len() { family.size_table[index] } else { qr_code::size_at(index) }
}

/// The size of `version`, if `family` has it.
pub(crate) const fn size_of(family: &FamilySpec, version: Version) -> Option<SymbolSize> {
    let (width, height) = (version.width(), version.height());
    let mut index = 0;
    while index < family.size_count {
        let size = size_at::<true>(family, index);
        if size.width as usize == width && size.height as usize == height {
            return Some(size);
        }
        index += 1;
    }
    None
}

#[cfg(test)]
pub(crate) fn sizes(family: &FamilySpec) -> impl Iterator<Item = SymbolSize> {
    (0..family.size_count).map(|index| size_at::<true>(family, index))
}
