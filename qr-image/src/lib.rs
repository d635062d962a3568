//! Codes as image files: PNG, JPEG, GIF, PBM, PDF and SVG. With the feature `art`, also logos,
//! pictures and animations; with `svg-logo`, those may be SVG files.
//!
//! The `const-qr` crate has all this as `const_qr::image`, behind its features `image`, `art` and
//! `svg-logo`.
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

#[cfg(feature = "art")]
pub mod art;
mod canvas;
mod contrast;
mod error;
mod eye;
mod figure;
mod files;
mod format;
mod geometry;
mod inset;
mod paint;
mod raster;
mod shape;
mod sheet;
mod squares;
mod style;
mod warning;
mod write;

pub use canvas::Canvas;
pub use error::Error;
pub use eye::EyeShape;
pub use files::write_files;
pub use format::Format;
pub use shape::Shape;
pub use warning::Warning;
