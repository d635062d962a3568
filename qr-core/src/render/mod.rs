//! Draws codes as bitmaps, text, SVG and PNG, with no heap.
//!
//! Each renderer is a builder. `new` takes a `&Qr`, and `from_view` takes a [`QrView`](crate::QrView). The const method
//! `write` puts the output in a slice, and `byte_len` gives the exact length of the output in advance. Text, SVG and
//! data URIs also implement `Display`, so they can go to any [`fmt::Write`](core::fmt::Write).
//!
//! The macros `qr_bitmap!`, `qr_text!`, `qr_svg!`, `qr_png!`, `qr_svg_uri!` and `qr_png_uri!` render at
//! compile time.

mod base64;
mod bitmap;
mod color;
mod data_uri;
mod frame;
#[cfg(feature = "embedded-graphics")]
mod graphic;
mod macros;
mod output;
mod packing;
mod pixel_size;
#[cfg(feature = "embedded-graphics")]
mod pixels_image;
mod png;
#[doc(hidden)]
pub(crate) mod private;
mod svg;
mod svg_path;
mod text;
mod text_cells;
mod xml_text;

pub use bitmap::Bitmap;
pub use color::Color;
pub use data_uri::DataUri;
#[cfg(feature = "embedded-graphics")]
pub use graphic::{CenteredGraphic, DrawError, Graphic};
pub use packing::{Packing, Pixels};
pub use png::builder::Png;
pub use png::stream::PngStream;
pub use svg::Svg;
pub use text::{Text, TextLine};
pub use text_cells::Style;
