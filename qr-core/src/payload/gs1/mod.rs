//! GS1 data, the format of barcodes on retail goods and shipments. It is a list of *elements*. Each element is an
//! *application identifier* of 2 to 4 digits, which says what kind of value follows, and then the value.
//!
//! Section numbers are those of the GS1 General Specifications.

pub(crate) mod builder;
mod content;
mod identifiers;
mod link;
mod raw;
mod value;
