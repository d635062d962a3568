//! The implementation of `qr_format!`. It makes a symbol that is *baked* (encoded at compile time), except for some
//! fields that are filled in at run time.
//!
//! A symbol holds data codewords (bytes), and Reed-Solomon check codewords that are computed from them. Once the
//! version, the level and the mask are fixed, each bit of a codeword has its own module, and flipping the bit flips the
//! module. So the encoder bakes a symbol in which some codewords are zero, and at run time each 1 bit of those
//! codewords flips one module. Which codewords they are depends on the template:
//!
//! - If every field has a fixed width, all text has a fixed place in the bit stream. Only the codewords that hold a
//!   field, and their check codewords, are left for run time. See `fixed/`.
//! - A *bounded* field, such as `{link:.62}`, has any length up to its bound, so it moves all that follows it. Every
//!   codeword is left for run time. See `bounded/`.
//!
//! The two kinds share these files:
//!
//! | File | Runs at | Job |
//! |---|---|---|
//! | `outline.rs` | compile time | Gives the encoder a text to lay out, and finds the rules for each field |
//! | `wifi.rs` | compile time | Finds a constant that would break a Wi-Fi name or key |
//! | `symbol.rs` | compile time | Has the encoder turn data codewords into a symbol |
//! | `mask.rs` | compile time | Chooses one mask for all values of the fields |
//! | `values.rs` | run time | The types that each kind of field takes |
//! | `field.rs` | run time | Checks a value, and passes it on to be written |
//! | `remainder.rs` | run time | Computes check codewords |
//!
//! The compile-time code is all `const fn`. The macro calls it directly, or emits constants that call it. The run-time
//! code cannot panic. Apart from a few inlined wrappers it is not generic over the template, so all the templates of a
//! kind share one copy of it.

pub mod bounded;
mod field;
pub mod fixed;
mod list;
mod mask;
mod outline;
mod remainder;
mod symbol;
mod values;
mod wifi;

pub use field::{Field, Format, Reasons, Repertoire, Spec, Writer};
pub use mask::{MASK_SAMPLES, choose_mask};
pub use outline::{MAX_CODEWORDS, MAX_TEXT_LEN, Piece};
