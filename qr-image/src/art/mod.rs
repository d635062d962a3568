//! Codes with a logo or a picture in them, still or animated.
//!
//! An outside decoder reads every frame before it is returned. If it fails, the code is made
//! stronger and tried again, and at full strength that is an error. The same input always gives
//! the same output.
//!
//! ```no_run
//! use const_qr::image::Format;
//! use const_qr::image::art::{Art, Fit, Method, Picture};
//! use const_qr::{Encoder, Level, stages::Data};
//!
//! let picture = Picture::open("cat.jpg")?;
//! let art = Art::new(Method::Blend, &picture).strength(0.6);
//! art.render(Encoder::new(Level::M), Data::Text("https://example.com"), Format::Png)?.save("code.png")?;
//! # Ok::<(), const_qr::image::Error>(())
//! ```

mod artwork;
mod basis;
mod blend;
mod eyes;
mod halftone;
mod job;
mod logo;
mod mismatch;
mod options;
mod palette;
mod picture;
mod plane;
mod prepared;
mod qart;
mod scene;
mod sight;
mod steer;
mod symbol;
mod verify;

pub use artwork::Artwork;
pub use options::{Art, Fit, Method, Steering};
pub use picture::Picture;
pub use prepared::PreparedArt;
