//! Encodes a file that arrives in pieces as base64 (RFC 4648, section 4).

use core::fmt;

use crate::types::str_buf::as_str;

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// How many input bytes are encoded for each write to a formatter.
const CHUNK_LEN: usize = 192;

pub(super) const fn encoded_len(len: usize) -> usize {
    len.div_ceil(3).saturating_mul(4)
}

/// Base64 encodes groups of three bytes. This holds the bytes of a group that is not complete yet.
pub(super) struct Base64 {
    group: [u8; 3],
    len: usize,
}

impl Base64 {
    pub const fn new() -> Self {
        Self { group: [0; 3], len: 0 }
    }

    /// Adds `bytes` to the input. Writes the base64 of each complete group to `out`, and returns the unused part of
    /// `out`.
    pub const fn push<'b>(&mut self, mut bytes: &[u8], mut out: &'b mut [u8]) -> &'b mut [u8] {
        loop {
            match *bytes {
                [first, second, third, ref rest @ ..] if self.len == 0 => {
                    (out, bytes) = (encode_group([first, second, third], out), rest);
                }
                [byte, ref rest @ ..] => {
                    self.group[self.len] = byte;
                    (self.len, bytes) = ((self.len + 1) % 3, rest);
                    if self.len == 0 {
                        out = encode_group(self.group, out);
                    }
                }
                [] => return out,
            }
        }
    }

    /// Writes any incomplete group with its padding, and returns the unused part of `out`.
    pub const fn finish(self, out: &mut [u8]) -> &mut [u8] {
        if self.len == 0 {
            return out;
        }
        encode_group([self.group[0], if self.len == 2 { self.group[1] } else { 0 }, 0], out);
        (out[self.len + 1], out[3]) = (b'=', b'=');
        out.split_at_mut(4).1
    }

    /// Like [`push`](Self::push), but writes to a formatter.
    pub fn push_fmt(&mut self, bytes: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bytes.chunks(CHUNK_LEN).try_for_each(|chunk| write_chunk(f, |out| self.push(chunk, out)))
    }

    /// Like [`finish`](Self::finish), but writes to a formatter.
    pub fn finish_fmt(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_chunk(f, |out| self.finish(out))
    }
}

/// Calls `encode` with a temporary buffer, and then writes the text that `encode` put there to `f`. `encode` returns
/// the unused part of the buffer.
fn write_chunk(f: &mut fmt::Formatter<'_>, encode: impl FnOnce(&mut [u8]) -> &mut [u8]) -> fmt::Result {
    let mut text = [0; encoded_len(CHUNK_LEN)];
    let len = text.len() - encode(&mut text).len();
    f.write_str(as_str(&text[..len]))
}

#[inline]
const fn encode_group([first, second, third]: [u8; 3], out: &mut [u8]) -> &mut [u8] {
    let [a, b, c, d, rest @ ..] = out else { panic!("the caller has made room for the encoded length") };
    *a = ALPHABET[(first >> 2) as usize];
    *b = ALPHABET[((first << 4 | second >> 4) & 63) as usize];
    *c = ALPHABET[((second << 2 | third >> 6) & 63) as usize];
    *d = ALPHABET[(third & 63) as usize];
    rest
}
