//! What the user gives, read as characters, segments and a header.

pub(crate) mod characters;
pub(crate) mod data;
pub(crate) mod header;
pub(crate) mod segment;
pub(crate) mod stats;
