//! The input: text, bytes or segments, the headers that go before it, and statistics about it.

pub(crate) mod characters;
pub(crate) mod data;
pub(crate) mod header;
pub(crate) mod segment;
pub(crate) mod stats;
