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

/// Up to this version, drawing the function patterns and clearing buffers is much of the work. The
/// fast encoder therefore caches those patterns, and uses a smaller scratch buffer.
pub(crate) const SMALL_VERSIONS: u8 = 10;
