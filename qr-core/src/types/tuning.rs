//! The one switch between speed and size. The symbols are the same either way, to the bit.

/// Whether to spend about 50 KB of tables, and some code and stack, on speed. Off on bare metal, on
/// the systems of microcontrollers, and wherever `--cfg const_qr_compact` is set.
pub(crate) const FAST: bool = cfg!(not(any(
    const_qr_compact,
    target_pointer_width = "16",
    target_os = "none",
    target_os = "espidf",
    target_os = "nuttx",
)));

/// Up to this version, setting up is much of the work, and `FAST` takes short cuts around it.
pub(crate) const SMALL_VERSIONS: u8 = 10;
