//! A small buffer for the next piece of the PNG file. It accepts both whole bytes and single bits.

/// The size of the buffer, in bytes. It is enough for the longest header of a deflate block: 316 code lengths of up to
/// 7 bits, and 10 bytes before them.
const CAPACITY: usize = 296;
/// The bytes that must be free before a token is written. They are enough for the longest token (56 codes of 15 bits),
/// followed by the end-of-block code and the checksum.
const RESERVE: usize = 120;

#[derive(Clone)]
pub(super) struct BitWriter {
    bytes: [u8; CAPACITY],
    len: usize,
    /// The bits that are not in `bytes` yet. The earliest is the lowest bit. There are always fewer than 32.
    pending: u64,
    pending_count: u32,
}

impl BitWriter {
    pub const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0, pending: 0, pending_count: 0 }
    }

    /// Drops the finished bytes, and keeps the pending bits.
    pub const fn clear_bytes(&mut self) {
        self.len = 0;
    }

    /// Whether there is room for one more token, even the longest.
    #[inline]
    pub const fn has_room(&self) -> bool {
        self.len < CAPACITY - RESERVE
    }

    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len).0
    }

    /// Adds the low `count` bits of `bits`, the lowest first. `count` is at most 32.
    #[inline]
    pub const fn put(&mut self, (bits, count): (u32, u32)) {
        self.pending |= (bits as u64) << self.pending_count;
        self.pending_count += count;
        if self.pending_count >= 32 {
            // This uses indexing, because the methods of slices are slow in const evaluation.
            let (bytes, at, word) = (&mut self.bytes, self.len, self.pending);
            (bytes[at + 3], bytes[at + 2]) = ((word >> 24) as u8, (word >> 16) as u8);
            (bytes[at + 1], bytes[at]) = ((word >> 8) as u8, word as u8);
            self.len = at + 4;
            self.pending >>= 32;
            self.pending_count -= 32;
        }
    }

    /// Pads the pending bits with zeros to a whole number of bytes, and moves them to `bytes`.
    pub const fn align(&mut self) {
        self.bytes(self.pending.to_le_bytes().split_at(self.pending_count.div_ceil(8) as usize).0);
        (self.pending, self.pending_count) = (0, 0);
    }

    /// Adds whole bytes, ahead of any pending bits.
    pub const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.split_at_mut(self.len).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        self.len += bytes.len();
        self
    }

    /// Adds a big-endian number, as PNG and zlib store them.
    pub const fn u32_be(&mut self, number: u32) -> &mut Self {
        self.bytes(&number.to_be_bytes())
    }
}
