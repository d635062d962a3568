//! The lowest layer: plain values, errors and their messages, and the finished symbol.

mod error_debug;
mod payload_message;

pub(crate) mod bounds;
pub(crate) mod buffer;
pub(crate) mod charset;
pub(crate) mod error;
pub(crate) mod error_message;
pub(crate) mod grid;
pub(crate) mod level;
pub(crate) mod mode;
pub(crate) mod qr;
pub(crate) mod runs;
pub(crate) mod str_buf;
pub(crate) mod tuning;
pub(crate) mod version;
pub(crate) mod view;
