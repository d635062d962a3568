//! Placement (7.7.3): the message goes up and down columns two modules wide, from the right.

use crate::ground::tuning::FAST;
use crate::ground::version::Version;
use crate::standard::layout::Layout;

/// Two neighbouring columns. In each row, the right module comes first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColumnPair {
    pub right: usize,
    pub upward: bool,
}

impl ColumnPair {
    pub const fn first(layout: &Layout) -> Option<Self> {
        Some(Self { right: (layout.size.width - 1 - layout.family.placement_inset) as usize, upward: true })
    }

    pub const fn next(self, layout: &Layout) -> Option<Self> {
        if self.right <= 2 {
            return None;
        }
        let skipped = self.right - 2 == layout.family.skipped_column as usize;
        Some(Self { right: self.right - 2 - skipped as usize, upward: !self.upward })
    }
}

/// The bits of the message in order, and zeros after it.
struct Bits<'a> {
    bytes: &'a [u8],
    /// The next `count` bits, from the top down.
    waiting: u64,
    count: u32,
}

impl Bits<'_> {
    /// The next eight bits.
    #[inline(always)]
    const fn peek(&mut self) -> u8 {
        if self.count < 8 {
            let (bits, count) = if FAST && let Some((six, rest)) = self.bytes.split_first_chunk::<6>() {
                self.bytes = rest;
                (u64::from_be_bytes([six[0], six[1], six[2], six[3], six[4], six[5], 0, 0]), 48)
            } else if let [byte, rest @ ..] = self.bytes {
                self.bytes = rest;
                ((*byte as u64) << 56, 8)
            } else {
                (0, 8)
            };
            self.waiting |= bits >> self.count;
            self.count += count;
        }
        (self.waiting >> 56) as u8
    }

    #[inline(always)]
    const fn skip(&mut self, count: u32) {
        (self.waiting, self.count) = (self.waiting << count, self.count - count);
    }
}

/// The top two of `bits` as the last two modules of a row: the first goes on the right.
const fn pair_bits(bits: u8) -> u8 {
    bits >> 7 | bits >> 5 & 0b10
}

/// Each byte of the message as four rows of a band: when it goes down, and when it goes up.
static SPREAD: [[u32; 256]; 2] = {
    let mut spread = [[0; 256]; 2];
    let mut index = 0;
    while index < 256 {
        let byte = index as u8;
        let rows = [pair_bits(byte), pair_bits(byte << 2), pair_bits(byte << 4), pair_bits(byte << 6)];
        (spread[0][index], spread[1][index]) = (u32::from_le_bytes(rows), u32::from_be_bytes(rows));
        index += 1;
    }
    spread
};

/// Writes `message` into the clear bits of `modules`, whose set bits are the function modules.
/// Modules left over after the message stay light.
///
/// It works on a band of eight columns at a time, copied out so that four rows make one word.
#[inline(never)]
pub(crate) const fn place(layout: &Layout, message: &[u8], modules: &mut [u8]) {
    let (height, stride) = (layout.size.height as usize, layout.size.stride());
    let mut bits = Bits { bytes: message, waiting: 0, count: 0 };
    let mut band = [0; Version::Standard(40).height()];
    let band = band.split_at_mut(height).0;
    let mut pairs = ColumnPair::first(layout);
    while let Some(ColumnPair { right, .. }) = pairs {
        // The band ends at `right`, and lies across two bytes of each row.
        let column = (right / 8).saturating_sub(1);
        let offset = 15 - (right - 8 * column);
        let (mut y, mut rows) = (0, &*modules);
        while y < height {
            let row;
            (row, rows) = rows.split_at(stride);
            band[y] = (u16::from_be_bytes([row[column], row[column + 1]]) >> offset) as u8;
            y += 1;
        }
        while let Some(pair) = pairs
            && right - pair.right < 7
        {
            let inset = (right - pair.right) as u32;
            // With the direction spelt out, each gets a loop of its own.
            if FAST && pair.upward {
                fill(band, inset, true, &mut bits)
            } else {
                fill(band, inset, pair.upward, &mut bits)
            }
            pairs = pair.next(layout);
        }
        let (mut y, mut rows) = (0, &mut *modules);
        while y < height {
            let row;
            (row, rows) = rows.split_at_mut(stride);
            let [first, second] = ((band[y] as u16) << offset).to_be_bytes();
            row[column] |= first;
            row[column + 1] |= second;
            y += 1;
        }
    }
}

/// Fills the free modules of the column pair that is `inset` from the right of the band.
#[inline(always)]
const fn fill(mut rows: &mut [u8], inset: u32, upward: bool, bits: &mut Bits<'_>) {
    let (pair, pairs) = (0b11 << inset, 0x0303_0303 << inset);
    loop {
        while FAST && let Some(four) = if upward { rows.last_chunk_mut() } else { rows.first_chunk_mut() } {
            let old = u32::from_le_bytes(*four);
            if old & pairs == 0 {
                *four = (old | SPREAD[upward as usize][bits.peek() as usize] << inset).to_le_bytes();
                bits.skip(8);
            } else if old & pairs != pairs {
                break;
            }
            rows = if upward { rows.split_at_mut(rows.len() - 4).0 } else { rows.split_at_mut(4).1 };
        }
        let Some((row, rest)) = (if upward { rows.split_last_mut() } else { rows.split_first_mut() }) else {
            return;
        };
        let (free, next) = (pair & !*row, bits.peek());
        if free == pair {
            *row |= pair_bits(next) << inset;
            bits.skip(2);
        } else if free != 0 {
            *row |= free * (next >> 7);
            bits.skip(1);
        }
        rows = rest;
    }
}
