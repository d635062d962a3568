//! A QR Code, Micro QR and rMQR encoder that is all `const fn`, with heap-free renderers.
//!
//! It has no dependency, no `unsafe` and no heap. The `const-qr` crate re-exports all of it, and
//! adds the `qr!` macro.
//!
//! ```
//! use qr_core::{Level, encode};
//!
//! let code = encode("https://example.com", Level::M)?;
//! println!("{code}");
//! # Ok::<(), qr_core::Error>(())
//! ```
//!
//! Clause numbers in the source are those of ISO/IEC 18004:2015. Start reading at `pipeline.rs`.

#![no_std]

#[cfg(test)]
extern crate std;

/// The `?` operator, which const code lacks.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

mod buffer;
mod codewords;
mod encoder;
mod error;
mod family;
mod input;
mod layout;
mod level;
mod message;
mod phrase;
mod pipeline;
mod qr;
pub mod render;
pub mod stages;
mod symbol;
mod tuning;
mod version;

#[doc(hidden)]
#[path = "macro_support.rs"]
pub mod __private;

pub use buffer::QrBuf;
pub use encoder::{Encoder, encode, encode_bytes};
pub use error::{Error, Feature};
pub use input::charset::Charset;
pub use input::mode::Mode;
pub use input::segment::Segment;
pub use input::selection::Fit;
pub use input::split::Parts;
pub use input::wifi::{Wifi, WifiText};
pub use level::Level;
pub use qr::Qr;
pub use version::{Family, Version, buffer_len};
