//! Turns segments into the message: the bit stream, its check codewords, and their interleaving.
//!
//! The message is the sequence of bytes that is placed in the symbol, and a codeword is the standard's word
//! for one of those bytes. Check codewords are the ones that are added for error correction.

pub(crate) mod bitstream;
pub(crate) mod data_codewords;
pub(crate) mod interleave;
pub(crate) mod reed_solomon;
