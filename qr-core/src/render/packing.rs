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
    #[inline(always)]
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
        } else {
            let mut x = start;
            while x < end {
                // Flip as many of the pixels as are in the byte of `x`.
                let count = if end - x < 8 - x % 8 { end - x } else { 8 - x % 8 };
                let shift = if let Packing::RowsLsbFirst = self { x % 8 } else { 8 - x % 8 - count };
                let (index, bits) = ((x / 8) as usize, ((1u16 << count) - 1) << shift);
                store!(target[index] ^= bits as u8);
                x += count;
            }
        }
    }
}

/// Divides by 8 and rounds up. This avoids `div_ceil`, which adds panic code for a division by zero to the binary when
/// it is not inlined.
const fn bytes_for(bits: u32) -> u32 {
    bits / 8 + (bits & 7 != 0) as u32
}

/// A finished bitmap, with its size.
///
/// With the feature `embedded-graphics` it is an `ImageDrawable`, in which a 1 is `BinaryColor::On`.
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

impl Pixels<'_> {
    /// Whether the pixel in column `x` of row `y` is a 1.
    #[cfg(feature = "embedded-graphics")]
    pub(super) fn get(&self, x: usize, y: usize) -> bool {
        let (row, column, bit) = match self.packing {
            Packing::RowsMsbFirst => (y, x / 8, 7 - x % 8),
            Packing::RowsLsbFirst => (y, x / 8, x % 8),
            Packing::Pages => (y / 8, x, y % 8),
        };
        let byte = self.bytes.get(row.wrapping_mul(self.stride).wrapping_add(column));
        byte.is_some_and(|byte| byte >> bit & 1 == 1)
    }
}
