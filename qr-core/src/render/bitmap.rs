//! Codes as 1-bit bitmaps, in the layouts that displays take.

use super::{check_scale, check_screen, extent, saturate};
use crate::ground::error::Error;
use crate::ground::grid;
use crate::ground::qr::Qr;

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

/// Draws a code as a 1-bit bitmap, in which dark is 1 unless it is inverted.
///
/// ```
/// use qr_core::render::{Bitmap, Packing};
///
/// let code = qr_core::encode("HELLO WORLD", qr_core::Level::M)?;
/// // A whole frame for a 128x64 OLED, on which a set bit is a lit pixel.
/// let bitmap = Bitmap::new(&code).scale(2).screen(128, 64).packing(Packing::Pages).invert(true);
/// let mut frame = [0; 1024];
/// assert_eq!(bitmap.write(&mut frame)?.bytes.len(), bitmap.byte_len());
/// # Ok::<(), qr_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Bitmap<'a> {
    qr: &'a Qr,
    scale: u16,
    quiet_zone: u8,
    invert: bool,
    packing: Packing,
    screen: Option<(u32, u32)>,
}

impl<'a> Bitmap<'a> {
    /// A pixel a module, the standard quiet zone, and [`Packing::RowsMsbFirst`].
    pub const fn new(qr: &'a Qr) -> Self {
        Self { qr, scale: 1, quiet_zone: qr.quiet_zone(), invert: false, packing: Packing::RowsMsbFirst, screen: None }
    }

    /// Pixels along the side of a module.
    pub const fn scale(self, pixels: u16) -> Self {
        Self { scale: pixels, ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// Makes light 1 and dark 0, for a display on which a set bit is lit.
    pub const fn invert(self, invert: bool) -> Self {
        Self { invert, ..self }
    }

    /// How pixels are packed into bytes.
    pub const fn packing(self, packing: Packing) -> Self {
        Self { packing, ..self }
    }

    /// Makes the bitmap a whole light screen of this many pixels, with the code in its centre.
    pub const fn screen(self, width: u32, height: u32) -> Self {
        Self { screen: Some((width, height)), ..self }
    }

    /// Pixels in a row.
    pub const fn width(&self) -> usize {
        saturate(self.size().0 as u64)
    }

    /// Pixels in a column.
    pub const fn height(&self) -> usize {
        saturate(self.size().1 as u64)
    }

    /// Bytes in a row, or in a page.
    pub const fn stride(&self) -> usize {
        let width = self.size().0;
        saturate(if matches!(self.packing, Packing::Pages) { width } else { width.div_ceil(8) } as u64)
    }

    /// The number of rows, or of pages.
    pub const fn rows(&self) -> usize {
        let height = self.size().1;
        saturate(if matches!(self.packing, Packing::Pages) { height.div_ceil(8) } else { height } as u64)
    }

    /// The exact length of the output, in bytes.
    pub const fn byte_len(&self) -> usize {
        self.stride().saturating_mul(self.rows())
    }

    /// Writes the bitmap to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// If the scale is 0, the code does not fit the screen, or `buffer` is shorter than
    /// [`byte_len`](Self::byte_len). Nothing is written then.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<Pixels<'b>, Error> {
        attempt!(self.check(self.byte_len(), buffer.len()));
        let (stride, rows, top) = (self.stride(), self.rows(), self.origin().1);
        let mut row = 0;
        while row < rows && stride > 0 {
            let (before, rest) = buffer.split_at_mut(row * stride);
            let target = rest.split_at_mut(stride).0;
            let y = row as u32;
            if !matches!(self.packing, Packing::Pages) && y > top && !(y - top).is_multiple_of(self.scale as u32) {
                target.copy_from_slice(before.split_at(before.len() - stride).1);
            } else {
                self.draw(y, target);
            }
            row += 1;
        }
        Ok(self.pixels(buffer))
    }

    /// Writes one row or page to the start of `buffer`, for a device with no frame buffer.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write), but `buffer` needs only [`stride`](Self::stride) bytes; or
    /// if `row` is not less than [`rows`](Self::rows).
    pub const fn write_row<'b>(&self, row: usize, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        attempt!(self.check(self.stride(), buffer.len()));
        if row >= self.rows() {
            return Err(Error::Invalid { reason: "there is no such row: the index must be less than `rows()`" });
        }
        let target = buffer.split_at_mut(self.stride()).0;
        self.draw(row as u32, target);
        Ok(target)
    }

    pub(crate) const fn pixels<'b>(&self, buffer: &'b [u8]) -> Pixels<'b> {
        let bytes = buffer.split_at(self.byte_len()).0;
        Pixels { bytes, width: self.width(), height: self.height(), stride: self.stride(), packing: self.packing }
    }

    pub(crate) const fn check(&self, needed: usize, available: usize) -> Result<(), Error> {
        attempt!(check_scale(self.scale));
        attempt!(check_screen(self.code_size(self.quiet_zone), self.size()));
        Error::check_buffer(needed, available)
    }

    const fn code_size(&self, quiet_zone: u8) -> (u32, u32) {
        (extent(self.qr.width(), quiet_zone, self.scale), extent(self.qr.height(), quiet_zone, self.scale))
    }

    const fn size(&self) -> (u32, u32) {
        match self.screen {
            Some(screen) => screen,
            None => self.code_size(self.quiet_zone),
        }
    }

    /// The top left pixel of the first module.
    const fn origin(&self) -> (u32, u32) {
        let (whole, symbol) = (self.size(), self.code_size(0));
        ((whole.0 - symbol.0) / 2, (whole.1 - symbol.1) / 2)
    }

    /// Draws a row or page: all light, and then each run of dark modules flipped.
    const fn draw(&self, row: u32, target: &mut [u8]) {
        let (width, height) = self.size();
        let (left, top) = self.origin();
        let scale = self.scale as u32;
        let (first, depth) = match self.packing {
            Packing::Pages if height - 8 * row < 8 => (8 * row, height - 8 * row),
            Packing::Pages => (8 * row, 8),
            _ => (row, 1),
        };
        grid::fill(target, 0);
        if self.invert {
            self.flip(target, 0, width, 0xFF >> (8 - depth));
        }
        let mut offset = top.saturating_sub(first);
        while offset < depth {
            // The rows of a page that cross one row of modules are drawn together.
            let below_top = first + offset - top;
            let together = scale - below_top % scale;
            let layers = if together < 8 { !(0xFF << together) } else { 0xFF } << offset;
            let mut from = 0;
            while let Some(run) = self.qr.dark_run(saturate((below_top / scale) as u64), from) {
                self.flip(target, left + run.start as u32 * scale, left + run.end as u32 * scale, layers);
                from = run.end;
            }
            offset += together;
        }
    }

    /// Flips the pixels from column `start` up to `end`; in a page, those in the rows of `layers`.
    const fn flip(&self, target: &mut [u8], start: u32, end: u32, layers: u8) {
        let mut x = start;
        while x < end {
            if let Packing::Pages = self.packing {
                target[x as usize] ^= layers;
                x += 1;
            } else {
                let count = if end - x < 8 - x % 8 { end - x } else { 8 - x % 8 };
                target[(x / 8) as usize] ^= match self.packing {
                    Packing::RowsLsbFirst => 0xFF >> (8 - count) << (x % 8),
                    _ => 0xFF << (8 - count) >> (x % 8),
                };
                x += count;
            }
        }
    }
}
