//! The layouts in which displays take a bit a pixel.

/// How pixels are packed into bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Packing {
    /// Row by row, the leftmost pixel in the top bit, as in PBM and most e-paper.
    #[default]
    RowsMsbFirst,
    /// Row by row, the leftmost pixel in the bottom bit, as in XBM and Sharp memory displays.
    RowsLsbFirst,
    /// In pages of eight rows: a byte a column, the top pixel in the bottom bit, as in the SSD1306.
    Pages,
}

impl Packing {
    /// The bytes in one row or page of an image that is `width` pixels wide.
    pub(super) const fn stride(self, width: u32) -> u32 {
        if matches!(self, Packing::Pages) { width } else { width.div_ceil(8) }
    }

    /// The rows of pixels in one row or page of bytes.
    pub(super) const fn depth(self) -> u32 {
        if matches!(self, Packing::Pages) { 8 } else { 1 }
    }

    /// Flips the pixels from column `start` up to `end`; in a page, those in the rows of `layers`.
    pub(super) const fn flip(self, target: &mut [u8], start: u32, end: u32, layers: u8) {
        let mut x = start;
        while x < end {
            if let Packing::Pages = self {
                target[x as usize] ^= layers;
                x += 1;
            } else {
                let count = if end - x < 8 - x % 8 { end - x } else { 8 - x % 8 };
                target[(x / 8) as usize] ^= match self {
                    Packing::RowsLsbFirst => 0xFF >> (8 - count) << (x % 8),
                    _ => 0xFF << (8 - count) >> (x % 8),
                };
                x += count;
            }
        }
    }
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
