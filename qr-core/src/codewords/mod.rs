//! From segments to the message: the bit stream, check codewords and interleaving.

pub(crate) mod bitstream;
pub(crate) mod data_codewords;
pub(crate) mod interleave;
pub(crate) mod reed_solomon;
