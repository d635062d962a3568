//! Codes as bitmaps: a bit a pixel in the layouts that displays take, or a pixel of any type.

use super::packing::{Packing, Pixels};
use super::size::{Size, check_screen, saturate};
use crate::types::error::Error;
use crate::types::grid;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// Draws a code as a 1-bit bitmap, in which dark is 1 unless it is inverted.
///
/// ```
/// use const_qr::render::{Bitmap, Packing};
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// // A whole frame for a 128x64 OLED, on which a set bit is a lit pixel.
/// let bitmap = Bitmap::new(&code).scale(2).screen(128, 64).packing(Packing::Pages).invert(true);
/// let mut frame = [0; 1024];
/// assert_eq!(bitmap.write(&mut frame)?.bytes.len(), bitmap.byte_len());
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Bitmap<'a> {
    qr: QrView<'a>,
    code: Size,
    invert: bool,
    packing: Packing,
    screen: Option<(u32, u32)>,
}

impl<'a> Bitmap<'a> {
    /// A pixel a module, the standard quiet zone, and [`Packing::RowsMsbFirst`].
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        Self { qr, code: Size::of(qr), invert: false, packing: Packing::RowsMsbFirst, screen: None }
    }

    /// Pixels along the side of a module. It replaces any [`fit`](Self::fit).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { code: self.code.with_scale(pixels), ..self }
    }

    /// Takes the largest whole scale at which the code and its quiet zone fit in these pixels. Unlike
    /// [`screen`](Self::screen), it adds no margin. It replaces any [`scale`](Self::scale).
    pub const fn fit(self, width: u32, height: u32) -> Self {
        Self { code: self.code.within((width, height)), ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { code: self.code.with_quiet_zone(modules), ..self }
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
    /// If the scale is 0, the code is too large for `screen` or `fit`, or `buffer` is shorter than
    /// [`byte_len`](Self::byte_len). Nothing is written then.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<Pixels<'b>, Error> {
        attempt!(self.check(self.byte_len(), buffer.len()));
        let (stride, rows) = (self.stride(), self.rows());
        let mut row = 0;
        while row < rows && stride > 0 {
            let (before, rest) = buffer.split_at_mut(row * stride);
            let target = rest.split_at_mut(stride).0;
            let y = row as u32;
            if !matches!(self.packing, Packing::Pages) && self.is_as_above(y) {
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

    /// Writes [`width`](Self::width) by [`height`](Self::height) pixels of any type to the start of
    /// `buffer`, row by row, and returns them. [`invert`](Self::invert) swaps the two colours.
    ///
    /// ```
    /// use const_qr::render::Bitmap;
    ///
    /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
    /// let bitmap = Bitmap::new(&code).fit(256, 256);
    /// let mut rgba = vec![[0u8; 4]; bitmap.width() * bitmap.height()];
    /// bitmap.write_pixels(&mut rgba, [0, 0, 0, 255], [255; 4])?;
    /// assert_eq!(bitmap.width(), 232);
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write), with the length of `buffer` counted in pixels.
    pub const fn write_pixels<'b, P: Copy>(&self, buffer: &'b mut [P], dark: P, light: P) -> Result<&'b [P], Error> {
        let (width, len) = (self.width(), self.width().saturating_mul(self.height()));
        attempt!(self.check(len, buffer.len()));
        let (dark, light) = if self.invert { (light, dark) } else { (dark, light) };
        let (left, top, scale) = (self.origin().0 as usize, self.origin().1 as usize, self.code.scale as usize);
        let mut y = 0;
        while y * width < len {
            let (before, rest) = buffer.split_at_mut(y * width);
            let row = rest.split_at_mut(width).0;
            if self.is_as_above(y as u32) {
                row.copy_from_slice(before.split_at(before.len() - width).1);
            } else {
                grid::fill(row, light);
                let mut runs = self.qr.runs_in_row(if y < top { usize::MAX } else { (y - top) / scale });
                while let Some(run) = runs.next_run() {
                    grid::fill(row.split_at_mut(left + run.x * scale).1.split_at_mut(run.len * scale).0, dark);
                }
            }
            y += 1;
        }
        Ok(buffer.split_at(len).0)
    }

    pub(crate) const fn pixels<'b>(&self, buffer: &'b [u8]) -> Pixels<'b> {
        let bytes = buffer.split_at(self.byte_len()).0;
        Pixels { bytes, width: self.width(), height: self.height(), stride: self.stride(), packing: self.packing }
    }

    pub(crate) const fn check(&self, needed: usize, available: usize) -> Result<(), Error> {
        attempt!(self.code.check());
        attempt!(check_screen(self.code.pixels(), self.size()));
        Error::check_buffer(needed, available)
    }

    const fn size(&self) -> (u32, u32) {
        match self.screen {
            Some(screen) => screen,
            None => self.code.pixels(),
        }
    }

    /// The top left pixel of the first module.
    const fn origin(&self) -> (u32, u32) {
        let (whole, symbol) = (self.size(), self.code.symbol_pixels());
        ((whole.0 - symbol.0) / 2, (whole.1 - symbol.1) / 2)
    }

    /// Whether row `y` of pixels crosses the same modules as the row above.
    const fn is_as_above(&self, y: u32) -> bool {
        let top = self.origin().1;
        y > top && !(y - top).is_multiple_of(self.code.scale as u32)
    }

    /// Draws a row or page: all light, and then each run of dark modules flipped.
    const fn draw(&self, row: u32, target: &mut [u8]) {
        let (width, height) = self.size();
        let (left, top) = self.origin();
        let scale = self.code.scale as u32;
        let (first, depth) = match self.packing {
            Packing::Pages if height - 8 * row < 8 => (8 * row, height - 8 * row),
            Packing::Pages => (8 * row, 8),
            _ => (row, 1),
        };
        grid::fill(target, 0);
        if self.invert {
            self.packing.flip(target, 0, width, 0xFF >> (8 - depth));
        }
        let mut offset = top.saturating_sub(first);
        while offset < depth {
            // The rows of a page that cross one row of modules are drawn together.
            let below_top = first + offset - top;
            let together = scale - below_top % scale;
            let layers = if together < 8 { !(0xFF << together) } else { 0xFF } << offset;
            let mut runs = self.qr.runs_in_row(saturate((below_top / scale) as u64));
            while let Some(run) = runs.next_run() {
                let start = left + run.x as u32 * scale;
                self.packing.flip(target, start, start + run.len as u32 * scale, layers);
            }
            offset += together;
        }
    }
}
