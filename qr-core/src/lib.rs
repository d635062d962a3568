//! A QR Code, Micro QR and rMQR encoder that is all `const fn`, with heap-free renderers.
//!
//! It has no dependency, no `unsafe` and no heap. The `const-qr` crate re-exports all of it, and
//! adds the `qr!` macro.
//!
//! ```
//! use const_qr::{Encoder, Level};
//!
//! let code = Encoder::new(Level::M).build("https://example.com")?;
//! println!("{code}");
//! # Ok::<(), const_qr::Error>(())
//! ```
//!
//! The documentation uses the words of the QR Code standard. A *symbol* is one finished code, a *module* is
//! one of its dark or light squares, and its *version* is its size. A *segment* is a part of the data that is
//! stored in one *mode*, such as numeric or byte mode. A *codeword* is a byte of data or of error correction.
//!
//! Numbers in the source such as (7.4.2) or Table 9 refer to the clauses and tables of that standard, ISO/IEC
//! 18004:2015, unless the file names another. Start reading at `pipeline.rs`.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

/// Replaces the `?` operator, which a `const fn` cannot use.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

// Each group of modules below is a layer, and the lowest comes first. No layer imports from a later one.
mod types;

mod standard;

mod input;

mod segments;

mod codewords;

mod symbol;

mod pipeline;
mod small_buffer;

mod content;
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
