//! Turns segments into the message: the bit stream, its check codewords, and their interleaving.
//!
//! A codeword is the standard's word for a byte of the message.

pub(crate) mod bitstream;
pub(crate) mod data_codewords;
pub(crate) mod interleave;
pub(crate) mod reed_solomon;
