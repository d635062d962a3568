//! The one switch between speed and size. The symbols are the same either way, to the bit.

/// Whether to spend about 45 KB of tables, and some code and stack, on speed. Off on bare metal, on
/// targets of 32 bits or fewer, and wherever `--cfg const_qr_compact` is set.
pub(crate) const FAST: bool = cfg!(all(target_pointer_width = "64", not(target_os = "none"), not(const_qr_compact)));

/// Up to this version, setting up is much of the work, and `FAST` takes short cuts around it.
pub(crate) const SMALL_VERSIONS: u8 = 10;
