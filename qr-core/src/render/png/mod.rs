//! Writes codes as PNG files, with no heap and no image in memory.
//!
//! A general-purpose compressor would spend most of its time finding the repeats that come from drawing each QR module
//! as a square of pixels. This compressor knows about those repeats, so it compares modules instead of pixels.
//!
//! The compressed data is a sequence of deflate *tokens*: literal bytes, and matches that repeat earlier bytes. The
//! compressor makes two passes. The first counts the tokens, which gives the Huffman codes and the exact length of the
//! file. The second writes the tokens.
//!
//! Each source file uses only the files in its own row of this table, or in the rows above:
//!
//! | File | Job |
//! |---|---|
//! | `scanlines` | Computes the bytes of any scanline from the modules |
//! | `match_finder` | Finds bytes that repeat earlier ones |
//! | `tokens` | Turns the scanlines and their repeats into deflate's tokens |
//! | `huffman`, `alphabets`, `block` | Choose a code for each token, and add up the length |
//! | `bit_writer`, `deflate` | Write the codes as bits |
//! | `checksums`, `stream` | Wrap the compressed data in PNG chunks |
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
