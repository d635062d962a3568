//! Heap-free renderers: 1-bit bitmaps, text and SVG.
//!
//! Each is a builder over a `&Qr`, with a const `byte_len` that gives the exact size of its output
//! and a const `write` into a slice. Text and SVG also go to any [`fmt::Write`](core::fmt::Write),
//! through `Display`. To render at compile time, use [`qr_bitmap!`](crate::qr_bitmap),
//! [`qr_text!`](crate::qr_text) or [`qr_svg!`](crate::qr_svg).

#[macro_use]
mod pieces;

mod bake;
mod bitmap;
mod color;
#[cfg(feature = "embedded-graphics")]
mod graphic;
#[doc(hidden)]
pub(crate) mod macro_support;
mod svg;
mod text;

pub use bitmap::{Bitmap, Packing, Pixels};
pub use color::Color;
#[cfg(feature = "embedded-graphics")]
pub use graphic::{DrawError, Graphic};
pub use svg::Svg;
pub use text::{Style, Text};

use crate::ground::error::Error;

/// The pixels along one side: `modules` and the quiet zone at both ends. It cannot overflow.
const fn extent(modules: usize, quiet_zone: u8, scale: u16) -> u32 {
    (modules as u32 + 2 * quiet_zone as u32) * scale as u32
}

const fn check_scale(scale: u16) -> Result<(), Error> {
    if scale == 0 { Err(Error::Invalid { reason: "the scale must be at least 1" }) } else { Ok(()) }
}

const fn check_screen(needed: (u32, u32), available: (u32, u32)) -> Result<(), Error> {
    if needed.0 > available.0 || needed.1 > available.1 { Err(Error::Screen { needed, available }) } else { Ok(()) }
}

/// A length as `usize`. One too large for that is too large for any buffer, and so is `usize::MAX`.
const fn saturate(len: u64) -> usize {
    if len > usize::MAX as u64 { usize::MAX } else { len as usize }
}
