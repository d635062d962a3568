//! Draws codes as bitmaps: packed one-bit pixels for displays, or pixels of any type.
//!
//! Slices are accessed through the helpers in `types::bounds`. Plain indexing would add panic code to the firmware that
//! draws a bitmap.

use super::frame::Frame;
use super::output::saturate;
use super::packing::{Packing, Pixels};
use super::pixel_size::{Scale, Sizing, check_screen};
use crate::types::bounds::{PANICS, split, split_mut};
use crate::types::error::Error;
use crate::types::grid;
use crate::types::qr::Qr;
use crate::types::tuning::FAST;
use crate::types::view::QrView;

/// Draws a code as a bitmap with one bit per pixel. A dark pixel is a 1, unless `invert` is set.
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
    sizing: Sizing,
    invert: bool,
    packing: Packing,
    screen: Option<(u32, u32)>,
}

impl<'a> Bitmap<'a> {
    /// Creates a renderer with the defaults: one pixel per module, the standard quiet zone, and
    /// [`Packing::RowsMsbFirst`].
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        Self { qr, sizing: Sizing::of(qr), invert: false, packing: Packing::RowsMsbFirst, screen: None }
    }

    /// Sets the width and height of each module, in pixels. This replaces any [`fit`](Self::fit).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { sizing: Sizing { scale: Scale::Exactly(pixels), ..self.sizing }, ..self }
    }

    /// Uses the largest integer scale at which the code and its quiet zone fit in `width` by `height` pixels. Unlike
    /// [`screen`](Self::screen), this does not pad the bitmap to that size. It replaces any [`scale`](Self::scale).
    #[doc(alias = "max_dimensions")]
    pub const fn fit(self, width: u32, height: u32) -> Self {
        Self { sizing: Sizing { scale: Scale::Within(width, height), ..self.sizing }, ..self }
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { sizing: Sizing { quiet_zone: modules, ..self.sizing }, ..self }
    }

    /// Lets the quiet zone shrink to this many modules, if that allows a larger scale in [`fit`](Self::fit), or lets
    /// the code fit its [`screen`](Self::screen). The quiet zone still takes the room that is left, up to its usual
    /// width.
    ///
    /// ```
    /// use const_qr::render::Bitmap;
    ///
    /// let bitmap = Bitmap::new(const_qr::qr!("http://192.168.178.101/")).fit(128, 64);
    /// assert_eq!((bitmap.width(), bitmap.min_quiet_zone(2).width()), (33, 62));
    /// ```
    pub const fn min_quiet_zone(self, modules: u8) -> Self {
        Self { sizing: Sizing { min_quiet_zone: Some(modules), ..self.sizing }, ..self }
    }

    /// Stores light pixels as 1 and dark pixels as 0, for a display on which a set bit lights the pixel.
    pub const fn invert(self, invert: bool) -> Self {
        Self { invert, ..self }
    }

    /// How pixels are packed into bytes.
    pub const fn packing(self, packing: Packing) -> Self {
        Self { packing, ..self }
    }

    /// Makes the bitmap exactly this size, with the code in its centre and light pixels around it.
    pub const fn screen(self, width: u32, height: u32) -> Self {
        Self { screen: Some((width, height)), ..self }
    }

    /// The width of the bitmap, in pixels.
    pub const fn width(&self) -> usize {
        saturate(self.size().0 as u64)
    }

    /// The height of the bitmap, in pixels.
    pub const fn height(&self) -> usize {
        saturate(self.size().1 as u64)
    }

    /// The number of bytes in one row. With `Packing::Pages`, it is the number in one page of eight rows.
    pub const fn stride(&self) -> usize {
        saturate(self.packing.stride(self.size().0) as u64)
    }

    /// The number of rows of pixels. With `Packing::Pages`, it is the number of pages.
    pub const fn rows(&self) -> usize {
        saturate(self.packing.rows(self.size().1) as u64)
    }

    /// The exact length of the output, in bytes.
    pub const fn byte_len(&self) -> usize {
        self.stride().saturating_mul(self.rows())
    }

    /// Writes the bitmap to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if the scale is 0, the code is too large for `screen` or `fit`, or `buffer` is shorter than
    /// [`byte_len`](Self::byte_len). On an error, `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<Pixels<'b>, Error> {
        let frame = const_try!(self.frame());
        let (stride, rows) = (frame.stride(), frame.rows());
        let len = stride.saturating_mul(rows);
        const_try!(Error::check_buffer(len, buffer.len()));
        let (mut above, mut rest, mut row): (&[u8], _, _) = (&[], &mut *buffer, 0);
        while row < rows && stride > 0 {
            let (target, below) = split_mut(rest, stride);
            if FAST && !matches!(self.packing, Packing::Pages) && frame.repeats_row_above(row as u32) {
                target.copy_from_slice(above);
            } else {
                frame.draw(row as u32, target);
            }
            (above, rest) = (target, below);
            row += 1;
        }
        Ok(self.pixels(split(buffer, len).0))
    }

    /// Writes one row or page to the start of `buffer`, for a device with no frame buffer.
    ///
    /// # Errors
    ///
    /// The same as for [`write`](Self::write), but `buffer` needs only [`stride`](Self::stride) bytes.
    /// It also fails if `row` is not less than [`rows`](Self::rows).
    pub const fn write_row<'b>(&self, row: usize, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let frame = const_try!(self.frame());
        const_try!(Error::check_buffer(frame.stride(), buffer.len()));
        if row >= frame.rows() {
            return Err(Error::Invalid { reason: "there is no such row: the index must be less than `rows()`" });
        }
        let target = split_mut(buffer, frame.stride()).0;
        frame.draw(row as u32, target);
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
    /// The same as for [`write`](Self::write), with the length of `buffer` counted in pixels.
    pub const fn write_pixels<'b, P: Copy>(&self, buffer: &'b mut [P], dark: P, light: P) -> Result<&'b [P], Error> {
        let frame = const_try!(self.frame());
        let (width, len) = (self.width(), self.width().saturating_mul(self.height()));
        const_try!(Error::check_buffer(len, buffer.len()));
        let (dark, light) = if self.invert { (light, dark) } else { (dark, light) };
        let (left, top, scale) = (frame.left, frame.top, frame.scale as usize);
        let (mut above, mut rest, mut y): (&[P], _, _) = (&[], &mut *buffer, 0);
        while (y as usize) * width < len {
            let (row, below) = split_mut(rest, width);
            if frame.repeats_row_above(y) {
                copy_row(above, row);
            } else {
                grid::fill(row, light);
                let mut runs = frame.runs_at(if y < top { u32::MAX } else { y - top });
                while let Some(run) = runs.next_run() {
                    let from_start = split_mut(row, left as usize + run.x * scale).1;
                    grid::fill(split_mut(from_start, run.len * scale).0, dark);
                }
            }
            (above, rest) = (row, below);
            y += 1;
        }
        Ok(split(buffer, len).0)
    }

    /// Wraps `bytes`, the output of this bitmap, in a `Pixels` that also has its size and packing.
    pub(super) const fn pixels<'b>(&self, bytes: &'b [u8]) -> Pixels<'b> {
        Pixels { bytes, width: self.width(), height: self.height(), stride: self.stride(), packing: self.packing }
    }

    #[inline(always)]
    const fn size(&self) -> (u32, u32) {
        match self.screen {
            Some(screen) => screen,
            None => self.sizing.resolve(self.qr, None).pixels(),
        }
    }

    /// Checks the options, and works out where the code is in the bitmap.
    #[inline(always)]
    pub(super) const fn frame(&self) -> Result<Frame<'a>, Error> {
        let code = self.sizing.resolve(self.qr, self.screen);
        let (width, height) = if let Some(screen) = self.screen { screen } else { code.pixels() };
        const_try!(self.sizing.check(&code));
        const_try!(check_screen(code.pixels(), (width, height)));
        let (Self { qr, packing, invert, .. }, symbol) = (*self, code.symbol_pixels());
        let (left, top) = ((width - symbol.0) / 2, (height - symbol.1) / 2);
        Ok(Frame { qr, packing, invert, width, height, left, top, scale: code.scale as u32 })
    }
}

/// Copies `source` to `target`. Firmware builds avoid `copy_from_slice`, because its check that the lengths are equal
/// would add panic code to the binary.
const fn copy_row<P: Copy>(source: &[P], target: &mut [P]) {
    if PANICS {
        return target.copy_from_slice(source);
    }
    let mut index = 0;
    while index < source.len() && index < target.len() {
        target[index] = source[index];
        index += 1;
    }
}
