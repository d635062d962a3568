//! One description of a document for three uses: measuring it, writing it to a slice, and `Display`.
//!
//! Const code cannot call `fmt::Write`, so a renderer yields its output in short pieces instead.

use crate::ground::phrase::Phrase;

pub(super) type Piece = Phrase<160>;

/// Where a renderer has got to. Its meaning is the renderer's own.
pub(super) struct Cursor {
    pub line: usize,
    pub column: usize,
}

/// Gives a renderer with `const fn piece(&self, &mut Cursor) -> Option<Piece>` its three outputs.
macro_rules! outputs_from_pieces {
    ($renderer:ident) => {
        impl $renderer<'_> {
            /// The exact length of the output, in bytes.
            pub const fn byte_len(&self) -> usize {
                let mut cursor = Cursor { line: 0, column: 0 };
                let mut len = 0usize;
                while let Some(piece) = self.piece(&mut cursor) {
                    len = len.saturating_add(piece.as_bytes().len());
                }
                len
            }

            /// Writes the output to the start of `buffer`, and returns it.
            ///
            /// # Errors
            ///
            /// If `buffer` is shorter than [`byte_len`](Self::byte_len). Nothing is written then.
            pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, $crate::Error> {
                let len = self.byte_len();
                attempt!($crate::Error::check_buffer(len, buffer.len()));
                self.fill(buffer);
                Ok($crate::ground::phrase::as_str(buffer.split_at(len).0))
            }

            pub(crate) const fn fill(&self, mut buffer: &mut [u8]) {
                let mut cursor = Cursor { line: 0, column: 0 };
                while let Some(piece) = self.piece(&mut cursor) {
                    let (bytes, target);
                    bytes = piece.as_bytes();
                    (target, buffer) = buffer.split_at_mut(bytes.len());
                    target.copy_from_slice(bytes);
                }
            }
        }

        impl core::fmt::Display for $renderer<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let mut cursor = Cursor { line: 0, column: 0 };
                core::iter::from_fn(|| self.piece(&mut cursor)).try_for_each(|piece| f.write_str(piece.as_str()))
            }
        }
    };
}
