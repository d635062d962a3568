//! Structured Append (8): one text over as many as 16 symbols.

pub(crate) mod parts;
pub(crate) mod split_points;
