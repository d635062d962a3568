//! Structured Append (clause 8): splits one text over as many as 16 symbols, which a reader joins again.

pub(crate) mod parts;
pub(crate) mod split_points;
