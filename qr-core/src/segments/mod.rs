//! Divides the input into segments, and picks the smallest version that holds them.

pub(crate) mod checked;
pub(crate) mod plan;
pub(crate) mod refusal;
pub(crate) mod search;
pub(crate) mod selection;
