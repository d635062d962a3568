//! QR codes as image files: PNG, JPEG, GIF, PBM, PDF and SVG. The feature `art` adds logos, pictures and
//! animations, `svg-logo` lets those be SVG files, and `label` adds captions and sheets of labels.
//!
//! Use this crate through `const-qr`, which exports it as `const_qr::image` behind the features `image`, `art`,
//! `svg-logo` and `label`.
//!
//! ```
//! use const_qr::image::{Canvas, Shape};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("code.png");
//! let code = const_qr::encode("https://example.com", const_qr::Level::M)?;
//! Canvas::new().width(300).shape(Shape::Rounded).save(&code, path)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The modules are in layers, from the lowest up. Each layer imports only from those before it.
mod color;
mod warning;

mod error;

mod format;

mod atomic_write;
mod geometry;
mod style;
mod title;

mod draw;

mod encode;

mod canvas;

#[cfg(feature = "art")]
pub mod art;

#[cfg(feature = "label")]
pub mod label;

pub use atomic_write::write_files;
pub use canvas::Canvas;
pub use error::Error;
pub use format::Format;
pub use style::{EyeShape, Shape};
pub use warning::Warning;
