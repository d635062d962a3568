//! The options of an image, and where they put the modules.

use std::path::Path;

use qr_core::render::Color;
use qr_core::{Qr, Version};

use crate::raster::Raster;
use crate::{Error, Format, Shape, Warning, write, write_files};

pub(crate) const MOST_PIXELS: u64 = 100_000_000;
/// What JPEG and GIF can hold.
pub(crate) const LONGEST_SIDE: u64 = u16::MAX as u64;

pub(crate) const DEFAULT_SCALE: u16 = 8;

/// The size, colours and module shape of an image. It has at most 100 megapixels, and 65,535 a side.
///
/// ```
/// use const_qr_image::{Canvas, Format};
/// use qr_core::render::Color;
///
/// let code = qr_core::encode("HELLO", qr_core::Level::M)?;
/// let canvas = Canvas::new().scale(10).dark(Color::rgb(0, 0, 128)).light(Color::TRANSPARENT);
/// assert_eq!(canvas.warning(), None);
/// assert!(canvas.encode(&code, Format::Png)?.starts_with(b"\x89PNG"));
/// # Ok::<(), const_qr_image::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Canvas {
    size: Option<Size>,
    quiet_zone: Option<u8>,
    pub(crate) dark: Color,
    pub(crate) light: Color,
    pub(crate) shape: Shape,
    pub(crate) dpi: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Scale(u16),
    Width(u32),
}

/// The pixels of an image: all of them, those before the first module, and those along a module.
#[derive(Clone, Copy)]
pub(crate) struct Geometry {
    pub width: usize,
    pub height: usize,
    pub margin: usize,
    pub scale: usize,
}

impl Canvas {
    /// Black squares of 8 pixels on opaque white, with the standard quiet zone.
    pub const fn new() -> Self {
        Self { size: None, quiet_zone: None, dark: Color::BLACK, light: Color::WHITE, shape: Shape::Square, dpi: None }
    }

    /// Pixels along the side of a module. It replaces any [`width`](Self::width).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { size: Some(Size::Scale(pixels)), ..self }
    }

    /// The exact width of the image. Modules get whole pixels, and the rest is margin. It replaces
    /// any [`scale`](Self::scale).
    pub const fn width(self, pixels: u32) -> Self {
        Self { size: Some(Size::Width(pixels)), ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: Some(modules), ..self }
    }

    /// The colour of dark modules.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }
    }

    /// The colour of light modules and the margin.
    pub const fn light(self, color: Color) -> Self {
        Self { light: color, ..self }
    }

    /// The shape of dark modules.
    pub const fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// Pixels to the inch in print, for PNG, JPEG and PDF. Without it a PDF takes 96.
    pub const fn dpi(self, dpi: u16) -> Self {
        Self { dpi: Some(dpi), ..self }
    }

    /// Why the colours may not scan, if they may not. Transparency is judged on a white page.
    pub fn warning(&self) -> Option<Warning> {
        Warning::for_colors(self.dark, self.light)
    }

    /// The bytes of an image file of `code`.
    ///
    /// # Errors
    ///
    /// If the size is too small for the code or past the limits, or the format lacks the colours.
    pub fn encode(&self, code: &Qr, format: Format) -> Result<Vec<u8>, Error> {
        if code.width() == 0 {
            return Err(Error::invalid("the buffer is empty; encode into it first"));
        }
        let geometry = self.geometry(code.version(), DEFAULT_SCALE, 1)?;
        if format == Format::Png && self.shape == Shape::Square {
            return write::png_of_squares(code, self, geometry);
        }
        let bars = self.shape.bars(code, |_, _| false)?;
        match format {
            Format::Svg => Ok(write::svg(self, geometry, &bars)),
            Format::Pdf => Ok(write::pdf(self, geometry, &bars)),
            _ => write::raster(&Raster::of_bars(self, geometry, &bars, format), format, self.dpi),
        }
    }

    /// Saves `code` in the format that the extension of `path` names.
    ///
    /// # Errors
    ///
    /// As for [`encode`](Self::encode), or if the file cannot be written. An old file is then whole.
    pub fn save(&self, code: &Qr, path: impl AsRef<Path>) -> Result<(), Error> {
        write_files(&[(&path, self.encode(code, Format::of_path(&path)?)?)])
    }

    /// The scale comes out as a multiple of `step`.
    pub(crate) fn geometry(&self, version: Version, default_scale: u16, step: u64) -> Result<Geometry, Error> {
        let quiet_zone = u64::from(self.quiet_zone.unwrap_or(version.family().quiet_zone()));
        let (columns, rows) = (version.width() as u64, version.height() as u64);
        let across = columns + 2 * quiet_zone;
        let (scale, width) = match self.size.unwrap_or(Size::Scale(default_scale)) {
            Size::Scale(scale) if u64::from(scale) < step => {
                return Err(Error::Invalid(format!("the scale must be at least {step}")));
            }
            Size::Scale(scale) => (u64::from(scale) / step * step, u64::from(scale) / step * step * across),
            Size::Width(width) if u64::from(width) < across * step => {
                let least = across * step;
                return Err(Error::Invalid(format!(
                    "a width of {width} is too small; this code needs at least {least} pixels"
                )));
            }
            Size::Width(width) => (u64::from(width) / across / step * step, width.into()),
        };
        let margins = width - columns * scale;
        let height = rows * scale + margins;
        if width > LONGEST_SIDE || width * height > MOST_PIXELS {
            Err(Error::TooLarge { width, height })
        } else if self.dpi == Some(0) {
            Err(Error::invalid("the DPI must be at least 1"))
        } else {
            Ok(Geometry {
                width: width as usize,
                height: height as usize,
                margin: margins as usize / 2,
                scale: scale as usize,
            })
        }
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self::new()
    }
}
