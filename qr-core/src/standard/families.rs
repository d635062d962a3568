//! Looks up the tables of a family. It is apart from `spec.rs`, which those tables import.

use super::micro::MICRO;
use super::qr_code::STANDARD;
use super::rmqr::RMQR;
use super::spec::FamilySpec;
use crate::types::version::Family;

/// This is inlined, so that a program links only the tables of the families that it names.
#[inline(always)]
pub(crate) const fn spec(family: Family) -> &'static FamilySpec {
    match family {
        Family::Standard => &STANDARD,
        Family::Micro => &MICRO,
        Family::Rmqr => &RMQR,
    }
}
