//! Structured Append (8): one text over as many as 16 symbols.

pub(crate) mod cuts;
pub(crate) mod parts;
