//! From the message to modules: function patterns, placement, masks and format information.

#[macro_use]
mod lanes;
mod rules;

pub(crate) mod areas;
pub(crate) mod format;
pub(crate) mod mask;
pub(crate) mod paint;
pub(crate) mod penalty;
pub(crate) mod placement;
pub(crate) mod roles;
