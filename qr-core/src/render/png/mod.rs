//! Codes as PNG files, with no heap and no image in memory.
//!
//! A general compressor spends its time finding what is known here: that modules are squares. So the
//! work is done on modules, in two passes. The first counts, which gives the Huffman codes and the
//! exact length, and the second writes. Each file uses only those before it:
//!
//! | File | Job |
//! |---|---|
//! | `lines` | modules to the bytes of any line |
//! | `copies` | the bytes that repeat earlier ones |
//! | `tokens` | both, as deflate's literals and copies |
//! | `huffman`, `alphabets`, `block` | tokens to codes, and the length that they take |
//! | `bits`, `deflate` | codes to bits |
//! | `checksums`, `stream` | the chunks around them |
//! | `options` | the builder |

mod alphabets;
mod bits;
mod block;
mod checksums;
mod copies;
mod deflate;
mod huffman;
mod lines;
pub(super) mod options;
pub(super) mod stream;
mod tokens;
