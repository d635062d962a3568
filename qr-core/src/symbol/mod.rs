//! From the message to modules: function patterns, placement, masks and format information.

mod format_rows;

pub(crate) mod format;
pub(crate) mod function_patterns;
pub(crate) mod mask_choice;
pub(crate) mod masking;
pub(crate) mod placement;
pub(crate) mod roles;
pub(crate) mod score;
