//! From input to segments, and to the version that holds them.

pub(crate) mod checked;
pub(crate) mod plan;
pub(crate) mod search;
pub(crate) mod selection;
