//! Reads the template of an `Error::Payload`, and puts the error's values in place of its placeholders.

/// The fields of an `Error::Payload`. `template` is the part that has not been read yet.
pub(super) struct PayloadMessage {
    pub template: &'static str,
    pub identifier: u16,
    pub expected: u8,
    pub found: u32,
}

pub(super) enum Piece {
    Text(&'static str),
    /// A GS1 application identifier, which is written with at least two digits.
    Identifier(u32),
    Number(u32),
    /// A code point.
    Character(u32),
}

impl PayloadMessage {
    /// Takes the next placeholder, or the text up to it.
    pub const fn next(&mut self) -> Option<Piece> {
        let (bytes, mut len) = (self.template.as_bytes(), 1);
        while len < bytes.len() && bytes[len] != b'{' && bytes[len - 1] != b'}' {
            len += 1;
        }
        let Some((piece, rest)) = self.template.split_at_checked(len) else { return None };
        self.template = rest;
        // The first letter tells the placeholders apart, in less code than their whole names would.
        Some(match piece.as_bytes() {
            [b'{', b'i', .., b'}'] => Piece::Identifier(self.identifier as u32),
            [b'{', b'e', .., b'}'] => Piece::Number(self.expected as u32),
            [b'{', b'f', .., b'}'] => Piece::Number(self.found),
            [b'{', b'c', .., b'}'] => Piece::Character(self.found),
            _ => Piece::Text(piece),
        })
    }
}
