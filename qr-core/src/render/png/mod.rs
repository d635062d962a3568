//! Writes codes as PNG files, with no heap and no image in memory.
//!
//! A general compressor spends most of its time discovering that modules are squares. This one knows
//! that, so it works on modules instead of pixels. It makes two passes. The first counts the tokens,
//! which gives the Huffman codes and the exact length of the file. The second writes them.
//!
//! Each module uses only those above it in this table:
//!
//! | Module | Job |
//! |---|---|
//! | `scanlines` | Computes the bytes of any scanline from the modules |
//! | `match_finder` | Finds bytes that repeat earlier ones |
//! | `tokens` | Turns both into deflate's literals and matches |
//! | `huffman`, `alphabets`, `block` | Choose a code for each token, and add up the length |
//! | `bit_writer`, `deflate` | Write the codes as bits |
//! | `checksums`, `stream` | Put the PNG chunks around them |
//! | `builder` | The public options, and their limits |

mod alphabets;
mod bit_writer;
mod block;
pub(super) mod builder;
mod checksums;
mod deflate;
mod huffman;
mod match_finder;
mod scanlines;
pub(super) mod stream;
pub(super) mod tokens;
