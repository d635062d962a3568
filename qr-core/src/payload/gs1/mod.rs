//! GS1 data: a list of elements, each an application identifier of 2 to 4 digits and a value.
//!
//! Section numbers are those of the GS1 General Specifications.

pub(crate) mod builder;
mod content;
mod identifiers;
mod link;
mod raw;
mod value;
