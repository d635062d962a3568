//! One description of a document for a slice, a constant and `Display`.
//!
//! Const code cannot call `fmt::Write`, or any trait, so a renderer yields its output in pieces.

use crate::types::tuning::FAST;

/// Copies `piece` to `buffer` after its first `len` bytes, and returns the new length.
#[inline]
pub(super) const fn append(buffer: &mut [u8], mut len: usize, mut piece: &[u8]) -> usize {
    if FAST {
        buffer.split_at_mut(len).1.split_at_mut(piece.len()).0.copy_from_slice(piece);
        return len + piece.len();
    }
    // This links no `memcpy`, and for single cells of text it is the quicker in const evaluation.
    while let [byte, rest @ ..] = piece {
        (buffer[len], piece) = (*byte, rest);
        len += 1;
    }
    len
}

/// Gives `write` to a renderer that has `byte_len`, and `pieces` with a `next_piece`.
macro_rules! write_from_pieces {
    () => {
        /// Writes the output to the start of `buffer`, and returns it.
        ///
        /// # Errors
        ///
        /// If `buffer` is shorter than [`byte_len`](Self::byte_len). Nothing is written then.
        pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, $crate::types::error::Error> {
            let len = self.byte_len();
            attempt!($crate::types::error::Error::check_buffer(len, buffer.len()));
            self.fill(buffer);
            Ok($crate::types::str_buf::as_str(buffer.split_at(len).0))
        }

        pub(crate) const fn fill(&self, buffer: &mut [u8]) {
            let (mut pieces, mut len) = (self.pieces(), 0);
            while let Some(piece) = pieces.next_piece() {
                len = $crate::render::pieces::append(buffer, len, piece);
            }
        }
    };
}
