//! Base64 of a file that comes in pieces (RFC 4648, section 4).

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub(super) const fn encoded_len(len: usize) -> usize {
    len.div_ceil(3).saturating_mul(4)
}

/// The bytes that wait to make up a group of three.
pub(super) struct Base64 {
    group: [u8; 3],
    len: usize,
}

impl Base64 {
    pub const fn new() -> Self {
        Self { group: [0; 3], len: 0 }
    }

    /// Writes the groups that `bytes` complete to `out`, and returns the rest of that.
    pub const fn push<'b>(&mut self, mut bytes: &[u8], mut out: &'b mut [u8]) -> &'b mut [u8] {
        loop {
            match *bytes {
                [first, second, third, ref rest @ ..] if self.len == 0 => {
                    (out, bytes) = (put([first, second, third], out), rest);
                }
                [byte, ref rest @ ..] => {
                    self.group[self.len] = byte;
                    (self.len, bytes) = ((self.len + 1) % 3, rest);
                    if self.len == 0 {
                        out = put(self.group, out);
                    }
                }
                [] => return out,
            }
        }
    }

    /// Writes the last group, if it is short, and returns the rest of `out`.
    pub const fn finish(self, out: &mut [u8]) -> &mut [u8] {
        if self.len == 0 {
            return out;
        }
        put([self.group[0], if self.len == 2 { self.group[1] } else { 0 }, 0], out);
        (out[self.len + 1], out[3]) = (b'=', b'=');
        out.split_at_mut(4).1
    }
}

#[inline]
const fn put([first, second, third]: [u8; 3], out: &mut [u8]) -> &mut [u8] {
    let [a, b, c, d, rest @ ..] = out else { panic!("the caller has made room for the encoded length") };
    *a = ALPHABET[(first >> 2) as usize];
    *b = ALPHABET[((first << 4 | second >> 4) & 63) as usize];
    *c = ALPHABET[((second << 2 | third >> 6) & 63) as usize];
    *d = ALPHABET[(third & 63) as usize];
    rest
}
