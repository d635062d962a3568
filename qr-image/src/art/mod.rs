//! QR codes with a logo or a picture in them, still or animated.
//!
//! An independent decoder reads every frame before it is returned. If it cannot, the code is drawn again at a higher
//! [strength](Art::strength), and a failure at full strength is an error. The same input always gives the same output.
//!
//! ```no_run
//! use const_qr::image::Format;
//! use const_qr::image::art::{Art, Method, Picture};
//! use const_qr::{Encoder, Level};
//!
//! let picture = Picture::open("cat.jpg")?;
//! let art = Art::new(Method::Blend, &picture).strength(0.6);
//! art.render(Encoder::new(Level::M), "https://example.com", Format::Png)?.save("code.png")?;
//! # Ok::<(), const_qr::image::Error>(())
//! ```

// The modules are in layers, from the lowest up. First comes what the methods share: the picture, the models of human
// vision and of QR readers, the options, and the choice of symbol.
mod model;
mod picture;

mod options;

mod fitted;
mod steering;

// The steps that turn a method's drawing into a file, and check that it scans.
mod artwork;
mod false_finders;
mod palette;
mod verify;

pub(crate) mod parts;

mod render;

// The methods. Each implements `render::Renderer`, and `prepared` picks one.
mod blend;
mod halftone;
mod logo;
mod qart;

pub(crate) mod prepared;

pub use artwork::Artwork;
pub use options::{Art, Fit, Method, Steering};
pub use picture::decoded::Picture;
pub use prepared::PreparedArt;
