//! Looks up the tables of a family. The files with the tables import `spec.rs`, so putting this function
//! there would make an import cycle.

use super::micro::MICRO;
use super::qr_code::STANDARD;
use super::rmqr::RMQR;
use super::spec::FamilySpec;
use crate::types::version::Family;

/// This is inlined so that, where `family` is a constant, the optimiser can drop the tables of the other families.
#[inline(always)]
pub(crate) const fn spec(family: Family) -> &'static FamilySpec {
    match family {
        Family::Standard => &STANDARD,
        Family::Micro => &MICRO,
        Family::Rmqr => &RMQR,
    }
}
