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
            let mut x = start as usize;
            while x < end as usize {
                store!(target[x] ^= page_rows);
                x += 1;
            }
        } else if start < end {
            // The bits from `start` to the end of its byte, and those of the last byte that come before `end`.
            let (mut bits, last_bits) = match self {
                Packing::RowsLsbFirst => (0xFF << (start % 8), 0xFF >> (7 - (end - 1) % 8)),
                _ => (0xFF >> (start % 8), 0xFF << (7 - (end - 1) % 8)),
            };
            let (mut index, last) = ((start / 8) as usize, ((end - 1) / 8) as usize);
            while index < last {
                store!(target[index] ^= bits);
                (index, bits) = (index + 1, 0xFF);
            }
            store!(target[last] ^= bits & last_bits);
        }
    }
}

/// `bits.div_ceil(8)`, which links a panic for a division by zero when it is not inlined.
const fn bytes_for(bits: u32) -> u32 {
    bits / 8 + (bits & 7 != 0) as u32
}

/// A finished bitmap, with its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pixels<'a> {
    /// The packed pixels. Bits that pad a row or the last page are 0.
    pub bytes: &'a [u8],
    /// Pixels in a row.
    pub width: usize,
    /// Pixels in a column.
    pub height: usize,
    /// Bytes in a row, or in a page.
    pub stride: usize,
    /// How the pixels are packed.
    pub packing: Packing,
}
