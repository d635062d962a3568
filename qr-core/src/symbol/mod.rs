//! Turns the message into modules: function patterns, placement, masking and format information.
//!
//! A module is the standard's word for one dark or light square.

mod format_rows;

pub(crate) mod format;
pub(crate) mod function_patterns;
pub(crate) mod mask_choice;
pub(crate) mod masking;
pub(crate) mod placement;
pub(crate) mod roles;
pub(crate) mod score;
