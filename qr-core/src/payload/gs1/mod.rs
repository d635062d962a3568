//! GS1 element strings. Section numbers are those of the GS1 General Specifications.

pub(crate) mod elements;
mod identifiers;
mod value;
