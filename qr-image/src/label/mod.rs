//! Codes with captions: as an image, on a roll of labels, or on sheets for an office printer.
//!
//! A [`Design`] holds the options. It has a method for each of the two common jobs:
//!
//! ```
//! use const_qr::image::Format;
//! use const_qr::image::label::Design;
//! use const_qr::{Encoder, Level};
//!
//! let code = const_qr::encode("https://example.com/a/42", Level::M)?;
//! let png = Design::new().encode(&code, &["Asset 42"], Format::Png)?;
//!
//! let rows = [
//!     ("https://example.com/a/42", ["Asset 42", "Workshop"]),
//!     ("https://example.com/a/43", ["Asset 43", "Front desk"]),
//! ];
//! let pdf = Design::new().sheet("L7160".parse()?).pdf(Encoder::new(Level::M), &rows)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For anything else, such as logos or an image for each label, make a [`Layout`] and draw each [`Label`] with it.

// The modules are in layers, from the lowest up. Each layer imports only from those before it.
mod error;
mod unit;

mod size;
mod text;

mod frame;
mod scene;
mod sheet;
mod survey;

mod design;
mod planner;

mod encode;

mod layout;

#[cfg(feature = "art")]
mod art;
mod run;

pub use design::Design;
pub use encode::Label;
pub use encode::document::Document;
pub use error::Error;
pub use layout::Layout;
pub use sheet::Sheet;
pub use size::Size;
pub use text::font::Font;
