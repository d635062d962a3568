//! The ways in which displays pack one-bit pixels into bytes.

use crate::types::bounds::store;

/// How pixels are packed into bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Packing {
    /// Row by row, the leftmost pixel in the top bit, as in PBM and most e-paper.
    #[default]
    RowsMsbFirst,
    /// Row by row, the leftmost pixel in the bottom bit, as in XBM and Sharp memory displays.
    RowsLsbFirst,
    /// In pages of eight rows, as in the SSD1306. Each byte is one column of a page, with the top pixel in
    /// the bottom bit.
    Pages,
}

/// `LOW_BITS[n]` has its lowest `n` bits set, and `HIGH_BITS[n]` has its highest `n` bits set.
const LOW_BITS: [u8; 9] = [0, 0x01, 0x03, 0x07, 0x0F, 0x1F, 0x3F, 0x7F, 0xFF];
const HIGH_BITS: [u8; 9] = [0, 0x80, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC, 0xFE, 0xFF];

impl Packing {
    /// The bytes in one row or page of an image that is `width` pixels wide.
    pub(super) const fn stride(self, width: u32) -> u32 {
        if matches!(self, Packing::Pages) { width } else { bytes_for(width) }
    }

    /// The number of rows or pages in an image that is `height` pixels tall.
    pub(super) const fn rows(self, height: u32) -> u32 {
        if matches!(self, Packing::Pages) { bytes_for(height) } else { height }
    }

    /// Flips the pixels from column `start` up to `end` in one row or page. In a page, it flips only the rows
    /// whose bit is set in `page_rows`.
    pub(super) const fn flip(self, target: &mut [u8], start: u32, end: u32, page_rows: u8) {
        if let Packing::Pages = self {
            let end = end as usize;
            debug_assert!(end <= target.len());
            // Checking `end` once here lets the optimiser drop the bounds check of each byte.
            if end <= target.len() {
                let mut x = start as usize;
                while x < end {
                    target[x] ^= page_rows;
                    x += 1;
                }
            }
        } else if start < end {
            // `bits` selects the pixels of the first byte from `start` onwards. `last_bits` selects the pixels of the
            // last byte that come before `end`.
            let masks = if let Packing::RowsLsbFirst = self { &LOW_BITS } else { &HIGH_BITS };
            let (mut bits, last_bits) = (!masks[(start % 8) as usize], masks[((end - 1) % 8) as usize + 1]);
            let (mut index, last) = ((start / 8) as usize, ((end - 1) / 8) as usize);
            while index < last {
                store!(target[index] ^= bits);
                (index, bits) = (index + 1, 0xFF);
            }
            store!(target[last] ^= bits & last_bits);
        }
    }
}

/// Divides by 8 and rounds up. This avoids `div_ceil`, which adds panic code for a division by zero to the binary when
/// it is not inlined.
const fn bytes_for(bits: u32) -> u32 {
    bits / 8 + (bits & 7 != 0) as u32
}

/// A finished bitmap, with its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pixels<'a> {
    /// The packed pixels. Bits that pad a row or the last page are 0.
    pub bytes: &'a [u8],
    /// The width, in pixels.
    pub width: usize,
    /// The height, in pixels.
    pub height: usize,
    /// The number of bytes in one row. With `Packing::Pages`, it is the number in one page of eight rows.
    pub stride: usize,
    /// How the pixels are packed.
    pub packing: Packing,
}
