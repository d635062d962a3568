//! The switch between the fast encoder and the compact one. Both make exactly the same symbols.

/// Whether to spend tables, code and stack on speed. It is off on bare metal, on operating systems
/// for microcontrollers, and wherever `--cfg const_qr_compact` is set.
pub(crate) const FAST: bool = cfg!(not(any(
    const_qr_compact,
    target_pointer_width = "16",
    target_os = "none",
    target_os = "espidf",
    target_os = "nuttx",
)));

/// Whether the fast encoder computes its Reed-Solomon table for each symbol, rather than storing one for
/// every degree. That costs a few percent of speed and saves 31 KB, which matters where code is downloaded.
pub(crate) const COMPUTE_MULTIPLES: bool = FAST && cfg!(target_family = "wasm");

/// Up to this version, drawing the function patterns and clearing buffers is much of the work. The
/// fast encoder therefore caches those patterns, and uses a smaller scratch buffer.
pub(crate) const SMALL_VERSIONS: u8 = 10;
