//! The three families.

use super::micro::MICRO;
use super::qr_code::STANDARD;
use super::rmqr::RMQR;
use super::spec::FamilySpec;
use crate::types::version::Family;

/// Inlined, so that a program that names one family links the tables of that one alone.
#[inline(always)]
pub(crate) const fn describe(family: Family) -> &'static FamilySpec {
    match family {
        Family::Standard => &STANDARD,
        Family::Micro => &MICRO,
        Family::Rmqr => &RMQR,
    }
}
