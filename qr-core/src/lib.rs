//! A QR Code, Micro QR and rMQR encoder that is all `const fn`, with heap-free renderers.
//!
//! It has no dependency, no `unsafe` and no heap. The `const-qr` crate re-exports all of it, and
//! adds the `qr!` macro.
//!
//! ```
//! use const_qr::{Level, encode};
//!
//! let code = encode("https://example.com", Level::M)?;
//! println!("{code}");
//! # Ok::<(), const_qr::Error>(())
//! ```
//!
//! Clause numbers in the source are those of ISO/IEC 18004:2015. Start reading at `pipeline.rs`.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

/// The `?` operator, which const code lacks.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

// The layers, from the lowest up. Each imports only from those before it.
mod types;

mod standard;

mod codewords;
mod input;
mod segments;
mod symbol;

mod pipeline;

mod encoder;
mod format_buffer;
pub mod payload;
pub mod render;
mod split;
pub mod stages;
#[doc(hidden)]
mod template;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use encoder::{Encoder, encode, encode_bytes};
pub use input::data::Data;
pub use input::segment::Segment;
pub use payload::text::WifiText;
pub use payload::wifi::Wifi;
pub use segments::selection::Fit;
pub use split::parts::Parts;
pub use types::buffer::QrBuf;
pub use types::charset::Charset;
pub use types::error::{Error, Feature};
pub use types::level::Level;
pub use types::mode::Mode;
pub use types::qr::Qr;
pub use types::runs::{Run, Runs};
pub use types::version::{Family, Version, buffer_len, memory_len};
pub use types::view::QrView;
