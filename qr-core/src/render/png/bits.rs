//! The piece of the file that is being put together, from whole bytes and from bits.

/// Room for the longest header of a block: 316 code lengths of up to 7 bits, and 10 bytes before them.
const CAPACITY: usize = 296;

#[derive(Clone)]
pub(super) struct Bits {
    bytes: [u8; CAPACITY],
    len: usize,
    /// Fewer than 32 bits that wait for more, the first of them lowest.
    waiting: u64,
    count: u32,
}

impl Bits {
    pub const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0, waiting: 0, count: 0 }
    }

    /// Drops the finished bytes, and keeps the bits that wait.
    pub const fn clear(&mut self) {
        self.len = 0;
    }

    /// Whether there is room for the longest token, of 56 codes of 15 bits, and then the end of the block and the checksum.
    #[inline]
    pub const fn has_room(&self) -> bool {
        self.len < CAPACITY - 120
    }

    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len).0
    }

    /// Adds some bits and their number, up to 32, the lowest first.
    #[inline]
    pub const fn put(&mut self, (bits, count): (u32, u32)) {
        self.waiting |= (bits as u64) << self.count;
        self.count += count;
        if self.count >= 32 {
            // Indexing, since the methods of slices are dozens of calls in const evaluation.
            let (bytes, at, word) = (&mut self.bytes, self.len, self.waiting);
            (bytes[at + 3], bytes[at + 2]) = ((word >> 24) as u8, (word >> 16) as u8);
            (bytes[at + 1], bytes[at]) = ((word >> 8) as u8, word as u8);
            self.len = at + 4;
            self.waiting >>= 32;
            self.count -= 32;
        }
    }

    /// Pads the bits that wait to whole bytes.
    pub const fn align(&mut self) {
        self.bytes(self.waiting.to_le_bytes().split_at(self.count.div_ceil(8) as usize).0);
        (self.waiting, self.count) = (0, 0);
    }

    /// Adds whole bytes, ahead of any bits that wait.
    pub const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.split_at_mut(self.len).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        self.len += bytes.len();
        self
    }

    /// Adds a number as PNG and zlib have them, the top byte first.
    pub const fn number(&mut self, number: u32) -> &mut Self {
        self.bytes(&number.to_be_bytes())
    }
}
