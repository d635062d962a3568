//! Escapes a user's text for the content of an XML element.

use core::fmt;

use crate::types::str_buf::as_str;

/// Text that is escaped as it is written. Characters that XML cannot hold at all become spaces.
#[derive(Clone, Copy, Debug)]
pub(super) struct XmlText<'a> {
    rest: &'a [u8],
}

impl<'a> XmlText<'a> {
    pub const fn new(text: &'a str) -> Self {
        Self { rest: text.as_bytes() }
    }

    pub const fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub const fn byte_len(mut self) -> u64 {
        let mut len = 0;
        while let Some(piece) = self.next_piece() {
            len += piece.len() as u64;
        }
        len
    }

    /// Takes the next character, and returns it in its escaped form.
    pub const fn next_piece(&mut self) -> Option<&'a [u8]> {
        let len = match self.rest {
            [] => return None,
            [..0x80, ..] => 1,
            [first, ..] => first.leading_ones() as usize,
        };
        let Some((character, rest)) = self.rest.split_at_checked(len) else { return None };
        self.rest = rest;
        Some(match character {
            b"&" => b"&amp;",
            b"<" => b"&lt;",
            b">" => b"&gt;",
            b"\"" => b"&quot;",
            // The control characters, which would also act on a terminal, and U+FFFE and U+FFFF.
            [..b' ' | 0x7F] | [0xC2, ..0xA0] | [0xEF, 0xBF, 0xBE | 0xBF] => b" ",
            _ => character,
        })
    }
}

impl fmt::Display for XmlText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = *self;
        while let Some(piece) = text.next_piece() {
            f.write_str(as_str(piece))?;
        }
        Ok(())
    }
}
