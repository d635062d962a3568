//! One description of a document for a slice, a constant and `Display`.
//!
//! Const code cannot call `fmt::Write`, or any trait, so a renderer yields its output in pieces.

/// Gives `write` to a renderer that has `byte_len`, and `pieces` with a `next_piece`.
macro_rules! write_from_pieces {
    () => {
        /// Writes the output to the start of `buffer`, and returns it.
        ///
        /// # Errors
        ///
        /// If `buffer` is shorter than [`byte_len`](Self::byte_len). Nothing is written then.
        pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, $crate::ground::error::Error> {
            let len = self.byte_len();
            attempt!($crate::ground::error::Error::check_buffer(len, buffer.len()));
            self.fill(buffer);
            Ok($crate::ground::phrase::as_str(buffer.split_at(len).0))
        }

        pub(crate) const fn fill(&self, mut buffer: &mut [u8]) {
            let mut pieces = self.pieces();
            while let Some(piece) = pieces.next_piece() {
                let target;
                (target, buffer) = buffer.split_at_mut(piece.len());
                target.copy_from_slice(piece);
            }
        }
    };
}
