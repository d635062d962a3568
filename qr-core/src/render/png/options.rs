//! The options of a PNG, and their limits.

use super::lines::Lines;
use super::stream::{Look, PngStream};
use crate::render::color::Color;
use crate::render::size::{check_scale, extent};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// It keeps a line well within the reach of a copy, and the length of the file within 32 bits.
const LONGEST_SIDE: u32 = 65_535;

/// Draws a code as a PNG file of one bit a pixel, up to 65,535 pixels a side.
///
/// ```
/// use const_qr::render::Png;
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let png = Png::new(&code).scale(4);
/// let mut buffer = vec![0; png.byte_len()];
/// assert!(png.write(&mut buffer)?.starts_with(b"\x89PNG"));
///
/// let html = format!("<img src=\"{}\">", png.data_uri());
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Png<'a> {
    qr: QrView<'a>,
    size: Size,
    quiet_zone: u8,
    dark: Color,
    look: Look,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Scale(u16),
    Width(u32),
}

impl<'a> Png<'a> {
    /// Black on white at 8 pixels a module, with the standard quiet zone.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        let look = Look { dark: Color::BLACK, light: Color::WHITE, pixels_per_metre: None };
        Self { qr, size: Size::Scale(8), quiet_zone: qr.quiet_zone(), dark: look.dark, look }
    }

    /// Pixels along the side of a module. It replaces any [`width`](Self::width).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { size: Size::Scale(pixels), ..self }
    }

    /// The exact width of the image. Modules get whole pixels, and the rest is margin. It replaces
    /// any [`scale`](Self::scale).
    pub const fn width(self, pixels: u32) -> Self {
        Self { size: Size::Width(pixels), ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// The colour of dark modules. If it is translucent, the light colour shows through it.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }.light(self.look.light)
    }

    /// The colour of light modules and the margin.
    pub const fn light(self, color: Color) -> Self {
        Self { look: Look { dark: self.dark.over(color, 1.0), light: color, ..self.look }, ..self }
    }

    /// Pixels to the inch in print.
    pub const fn dpi(self, dpi: u16) -> Self {
        self.pixels_per_metre((dpi as u32 * 10_000 + 127) / 254)
    }

    /// The same as [`dpi`](Self::dpi) in the file's own unit, which is finer.
    pub const fn pixels_per_metre(self, pixels: u32) -> Self {
        Self { look: Look { pixels_per_metre: Some(pixels), ..self.look }, ..self }
    }

    /// The exact length of the file, in bytes; or 0 if [`stream`](Self::stream) refuses the options.
    pub const fn byte_len(&self) -> usize {
        match self.lines() {
            Ok(lines) => PngStream::measure(lines, self.look),
            Err(_) => 0,
        }
    }

    /// Writes the file to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// As for [`stream`](Self::stream), or if `buffer` is shorter than [`byte_len`](Self::byte_len).
    /// Nothing is written then.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let mut stream = PngStream::new(attempt!(self.lines()), self.look);
        attempt!(Error::check_buffer(stream.byte_len(), buffer.len()));
        let len = stream.read(buffer);
        Ok(buffer.split_at(len).0)
    }

    /// The file, to be read in pieces of any size.
    ///
    /// # Errors
    ///
    /// If the code is an empty buffer, a module would have no pixel, the image would be too large,
    /// or the resolution is 0.
    pub const fn stream(&self) -> Result<PngStream<'a>, Error> {
        Ok(PngStream::new(attempt!(self.lines()), self.look))
    }

    const fn lines(&self) -> Result<Lines<'a>, Error> {
        if self.qr.width() == 0 {
            return Err(Error::Invalid { reason: "the buffer is empty; encode into it first" });
        }
        let across = extent(self.qr.width(), self.quiet_zone, 1);
        let width = match self.size {
            Size::Width(width) => width,
            Size::Scale(scale) => {
                attempt!(check_scale(scale));
                across * scale as u32
            }
        };
        let reason = if width < across {
            "the width is too small: it needs a pixel for each module of the code and its quiet zone"
        } else if width > LONGEST_SIDE {
            "the image is too large: a PNG may have 65,535 pixels a side; use a smaller scale or width"
        } else if let Some(0 | 0x8000_0000..) = self.look.pixels_per_metre {
            "the resolution must be at least 1, and under 2^31 pixels to the metre"
        } else {
            return Ok(Lines::new(self.qr, (width / across) as i32, width as i32, self.look.light_byte()));
        };
        Err(Error::Invalid { reason })
    }
}
