//! The switch between two forms of the encoder. The fast encoder is optimised for speed, and the compact
//! encoder for small code and little stack. Both make exactly the same symbols.

/// Whether to use the fast encoder, which needs more tables, code and stack. This is false on bare metal, on
/// 16-bit targets, on operating systems for microcontrollers, and with the feature `compact` or
/// `--cfg const_qr_compact`.
pub(crate) const FAST: bool = cfg!(not(any(
    feature = "compact",
    const_qr_compact,
    target_pointer_width = "16",
    target_os = "none",
    target_os = "espidf",
    target_os = "nuttx",
)));

/// Whether the fast encoder computes its Reed-Solomon table for each symbol, rather than storing a table for
/// every possible number of check codewords. Computing it is a few percent slower but saves 31 KB, which
/// matters for WebAssembly because the code is downloaded.
pub(crate) const COMPUTE_MULTIPLES: bool = FAST && cfg!(target_family = "wasm");

/// Whether the fast scorer also has a form for 32-bit words, of which a vector register holds twice as many.
/// WebAssembly without `simd128` has no such registers, so there that form would only add to the download.
pub(crate) const NARROW_WORDS: bool = cfg!(any(not(target_family = "wasm"), target_feature = "simd128"));

/// The largest version that counts as small. For a small symbol, drawing the function patterns and clearing
/// buffers take much of the encoding time. For these versions, the fast encoder therefore caches the patterns
/// and uses a smaller scratch buffer.
pub(crate) const SMALL_VERSIONS: u8 = 10;
