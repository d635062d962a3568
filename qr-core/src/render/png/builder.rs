//! The options of a PNG, and their limits.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use super::scanlines::Scanlines;
use super::stream::{Appearance, PngStream};
use super::tokens::{Token, Tokenizer};
use crate::render::color::Color;
use crate::render::pixel_size::{check_scale, extent};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// The largest width or height, in pixels. It keeps a scanline shorter than deflate's maximum match distance, so a
/// match can always refer to the scanline above. It also keeps the length of the file within 32 bits.
const MAX_SIDE: u32 = 65_535;

/// Draws a code as a PNG file with one bit per pixel. The image can be up to 65,535 pixels wide and tall.
///
/// ```
/// use const_qr::render::Png;
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let png = Png::new(&code).scale(4);
/// let mut buffer = vec![0; png.try_byte_len()?];
/// assert!(png.write(&mut buffer)?.starts_with(b"\x89PNG"));
///
/// let html = format!("<img src=\"{}\">", png.try_data_uri()?);
/// # Ok::<(), const_qr::Error>(())
/// ```
///
/// With the feature `alloc`, `to_vec` returns the file in one call.
///
/// # Transparency in PDF libraries
///
/// With a [`light`](Self::light) colour that is not opaque, the file has a 1-bit palette with transparency. That is
/// valid PNG, but pdfkit and img2pdf mishandle it and give a blank page. If you use those libraries, keep the light
/// colour opaque. Or use `Canvas` from the feature `image`, which stores transparency in an alpha channel instead.
#[doc(alias = "ImageBuilder")]
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Png<'a> {
    qr: QrView<'a>,
    width: ImageWidth,
    quiet_zone: u8,
    /// The dark colour as it was given. `appearance` has it blended over the light one.
    dark: Color,
    appearance: Appearance,
}

#[derive(Clone, Copy, Debug)]
enum ImageWidth {
    Scale(u16),
    Pixels(u32),
}

impl<'a> Png<'a> {
    /// Creates a renderer with the defaults: black on white, 8 pixels per module, and the standard quiet zone.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        let appearance = Appearance { dark: Color::BLACK, light: Color::WHITE, pixels_per_metre: None };
        Self { qr, width: ImageWidth::Scale(8), quiet_zone: qr.quiet_zone(), dark: appearance.dark, appearance }
    }

    /// Sets the width and height of each module, in pixels. This replaces any [`width`](Self::width).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { width: ImageWidth::Scale(pixels), ..self }
    }

    /// The exact width of the image. Each module gets a whole number of pixels, and what is left over
    /// widens the margin. It replaces any [`scale`](Self::scale).
    pub const fn width(self, pixels: u32) -> Self {
        Self { width: ImageWidth::Pixels(pixels), ..self }
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// The colour of dark modules. If it is translucent, the light colour shows through it.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }.light(self.appearance.light)
    }

    /// The colour of light modules and the margin.
    pub const fn light(self, color: Color) -> Self {
        let dark = self.dark.over(color, 1.0);
        Self { appearance: Appearance { dark, light: color, ..self.appearance }, ..self }
    }

    /// The resolution for printing, in pixels per inch.
    pub const fn dpi(self, dpi: u16) -> Self {
        self.pixels_per_metre((dpi as u32 * 10_000 + 127) / 254)
    }

    /// The resolution for printing, in pixels per metre. A PNG file stores this unit, so it allows finer steps than
    /// [`dpi`](Self::dpi).
    pub const fn pixels_per_metre(self, pixels: u32) -> Self {
        Self { appearance: Appearance { pixels_per_metre: Some(pixels), ..self.appearance }, ..self }
    }

    /// Returns the whole file. It needs the feature `alloc`. It is quicker than `write` and `stream`, because it can
    /// keep intermediate results on the heap.
    ///
    /// ```
    /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
    /// let file = const_qr::render::Png::new(&code).width(400).to_vec()?;
    /// assert!(file.starts_with(b"\x89PNG"));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`stream`](Self::stream).
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<Vec<u8>, Error> {
        let mut tokenizer = Tokenizer::new(self.scanlines()?);
        let tokens: Vec<Token> = core::iter::from_fn(|| tokenizer.next()).collect();
        let mut stream = self.stream_from(Some(&tokens))?;
        let mut file = vec![0; stream.byte_len()];
        stream.read(&mut file);
        Ok(file)
    }

    /// The exact length of the file, in bytes.
    ///
    /// # Errors
    ///
    /// The same as for [`stream`](Self::stream).
    pub const fn try_byte_len(&self) -> Result<usize, Error> {
        Ok(PngStream::measure(const_try!(self.scanlines()), self.appearance))
    }

    /// Like [`try_byte_len`](Self::try_byte_len), but returns 0 instead of an error.
    pub const fn byte_len(&self) -> usize {
        if let Ok(len) = self.try_byte_len() { len } else { 0 }
    }

    /// Writes the file to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// The same as for [`stream`](Self::stream). It also fails if `buffer` is shorter than
    /// [`try_byte_len`](Self::try_byte_len). On an error, `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let mut stream = PngStream::new(const_try!(self.scanlines()), self.appearance, None);
        const_try!(Error::check_buffer(stream.byte_len(), buffer.len()));
        let len = stream.read(buffer);
        Ok(buffer.split_at(len).0)
    }

    /// Returns a stream from which the file can be read in pieces of any size.
    ///
    /// # Errors
    ///
    /// Fails if the code is a `QrBuf` that nothing has been encoded into, a module would get less than one pixel, the
    /// image would be too large, or the resolution is out of range.
    pub const fn stream(&self) -> Result<PngStream<'a>, Error> {
        self.stream_from(None)
    }

    /// Like `stream`. If `tokens` has the image's tokens, the stream does not search for matches.
    pub(in crate::render) const fn stream_from(&self, tokens: Option<&'a [Token]>) -> Result<PngStream<'a>, Error> {
        Ok(PngStream::new(const_try!(self.scanlines()), self.appearance, tokens))
    }

    /// Stores the image's tokens in `buffer`, and returns their number. Returns `None` if they do not fit, or the
    /// options are invalid.
    pub(in crate::render) const fn store_tokens(&self, buffer: &mut [Token]) -> Option<usize> {
        let Ok(lines) = self.scanlines() else { return None };
        let (mut tokenizer, capacity, mut len) = (Tokenizer::new(lines), buffer.len(), 0);
        while let Some(token) = tokenizer.next() {
            if len == capacity {
                return None;
            }
            buffer[len] = token;
            len += 1;
        }
        Some(len)
    }

    /// A generous estimate of the image's number of tokens. Few images have more.
    pub(in crate::render) const fn estimate_tokens(&self) -> usize {
        (self.qr.height() + 2) * (self.qr.width() / 2 + 8)
    }

    /// Fails for the same options as `stream`, but does none of its work.
    pub(in crate::render) const fn check(&self) -> Result<(), Error> {
        const_try!(self.scanlines());
        Ok(())
    }

    const fn scanlines(&self) -> Result<Scanlines<'a>, Error> {
        if self.qr.width() == 0 {
            return Err(Error::Invalid { reason: "the `QrBuf` holds no code yet; encode into it first" });
        }
        let columns = extent(self.qr.width(), self.quiet_zone, 1);
        let width = match self.width {
            ImageWidth::Pixels(width) => width,
            ImageWidth::Scale(scale) => {
                const_try!(check_scale(scale));
                columns * scale as u32
            }
        };
        let reason = if width < columns {
            "the width is too small: it needs a pixel for each module of the code and its quiet zone"
        } else if width > MAX_SIDE {
            "the image is too large: a PNG may have at most 65,535 pixels a side; use a smaller scale or width"
        } else if let Some(0 | 0x8000_0000..) = self.appearance.pixels_per_metre {
            "the resolution must be at least 1, and less than 2^31 pixels per metre"
        } else {
            return Ok(Scanlines::new(self.qr, (width / columns) as i32, width as i32, self.appearance.light_byte()));
        };
        Err(Error::Invalid { reason })
    }
}
