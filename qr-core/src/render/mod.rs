//! Heap-free renderers: bitmaps, text, SVG and PNG.
//!
//! Each is a builder over a `&Qr`, with a const `byte_len` that gives the exact size of its output
//! and a const `write` into a slice. Text, SVG and data URIs also go to any
//! [`fmt::Write`](core::fmt::Write), through `Display`. To render at compile time, use
//! [`qr_bitmap!`](crate::qr_bitmap), [`qr_text!`](crate::qr_text), [`qr_svg!`](crate::qr_svg),
//! [`qr_png!`](crate::qr_png), [`qr_svg_uri!`](crate::qr_svg_uri) or [`qr_png_uri!`](crate::qr_png_uri).

#[macro_use]
mod pieces;

mod bake;
mod base64;
mod bitmap;
mod cells;
mod color;
mod data_uri;
#[cfg(feature = "embedded-graphics")]
mod graphic;
#[doc(hidden)]
pub(crate) mod macro_support;
mod packing;
mod path;
mod png;
mod size;
mod svg;
mod text;

pub use bitmap::Bitmap;
pub use cells::Style;
pub use color::Color;
pub use data_uri::DataUri;
#[cfg(feature = "embedded-graphics")]
pub use graphic::{DrawError, Graphic};
pub use packing::{Packing, Pixels};
pub use png::options::Png;
pub use png::stream::PngStream;
pub use svg::Svg;
pub use text::Text;
