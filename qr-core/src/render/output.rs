//! Helpers for the length of a renderer's output, and for writing it to a slice.
//!
//! Const code cannot call `fmt::Write` or any other trait. So each renderer produces its output as a
//! sequence of pieces, which `write` copies to a slice and `Display` passes to a formatter.

use crate::types::tuning::FAST;

/// Copies `piece` into `buffer` at index `len`, and returns the index after it.
#[inline]
pub(super) const fn append(buffer: &mut [u8], mut len: usize, mut piece: &[u8]) -> usize {
    if FAST {
        buffer.split_at_mut(len).1.split_at_mut(piece.len()).0.copy_from_slice(piece);
        return len + piece.len();
    }
    // When `FAST` is off, as in firmware, text arrives one character at a time. For so few bytes, const evaluation runs
    // this loop more quickly than `copy_from_slice`.
    while let [byte, rest @ ..] = piece {
        (buffer[len], piece) = (*byte, rest);
        len += 1;
    }
    len
}

/// Converts a length to `usize`. A length that does not fit becomes `usize::MAX`. No buffer is that long, so the caller
/// still reports that its buffer is too small.
pub(super) const fn saturate(len: u64) -> usize {
    if len > usize::MAX as u64 { usize::MAX } else { len as usize }
}
