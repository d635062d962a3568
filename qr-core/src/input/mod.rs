//! From what the user gives to segments, and to the version that holds them.

pub(crate) mod charset;
pub(crate) mod header;
pub(crate) mod mode;
pub(crate) mod payload;
pub(crate) mod plan;
pub(crate) mod search;
pub(crate) mod segment;
pub(crate) mod selection;
pub(crate) mod split;
pub(crate) mod survey;
pub(crate) mod text;
pub(crate) mod wifi;
