//! The options of an image, and the way from them to a file.

use std::path::Path;

use qr_core::Qr;
use qr_core::render::Color;

use crate::error::Error;
use crate::eye::EyeShape;
use crate::files::write_files;
use crate::format::Format;
use crate::geometry::{DEFAULT_SCALE, Geometry, Size, Sizing};
use crate::raster::Raster;
use crate::shape::Shape;
use crate::sheet::{Layer, Sheet};
use crate::style::Style;
use crate::warning::Warning;
use crate::{paint, squares, write};

/// The size, colours and shapes of an image. It has at most 100 megapixels, and 65,535 a side.
///
/// ```
/// use const_qr::image::{Canvas, Format};
/// use const_qr::render::Color;
///
/// let code = const_qr::encode("HELLO", const_qr::Level::M)?;
/// let canvas = Canvas::new().scale(10).dark(Color::rgb(0, 0, 128)).light(Color::TRANSPARENT);
/// assert_eq!(canvas.warning(), None);
/// assert!(canvas.encode(&code, Format::Png)?.starts_with(b"\x89PNG"));
/// # Ok::<(), const_qr::image::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Canvas {
    pub(crate) sizing: Sizing,
    pub(crate) style: Style,
}

impl Canvas {
    /// Black squares of 8 pixels on opaque white, with the standard quiet zone.
    pub const fn new() -> Self {
        Self { sizing: Sizing { size: None, quiet_zone: None, dpi: None }, style: Style::PLAIN }
    }

    /// Pixels along the side of a module. It replaces any width.
    pub const fn scale(mut self, pixels: u16) -> Self {
        self.sizing.size = Some(Size::Scale(pixels));
        self
    }

    /// The exact width of the image. SVG and PDF scale to it. In other formats modules get whole
    /// pixels, and the rest is margin. It replaces any [`scale`](Self::scale) or other width.
    pub const fn width(mut self, pixels: u32) -> Self {
        self.sizing.size = Some(Size::Pixels(pixels));
        self
    }

    /// The width in print, quiet zone included: 1 to 5,080 mm. It replaces any [`scale`](Self::scale)
    /// or other width.
    ///
    /// PNG and JPEG get a resolution at which whole pixels fill it, unless [`dpi`](Self::dpi) gives
    /// one. GIF and PBM get the same pixels, but cannot record a size.
    ///
    /// ```
    /// use const_qr::image::{Canvas, Format};
    ///
    /// let code = const_qr::encode("SN-0042", const_qr::Level::M)?;
    /// let label = Canvas::new().width_mm(25.0).encode(&code, Format::Svg)?;
    /// assert!(String::from_utf8_lossy(&label).contains(r#"width="25mm""#));
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    pub const fn width_mm(mut self, millimetres: f32) -> Self {
        self.sizing.size = Some(Size::Millimetres(millimetres));
        self
    }

    /// Pixels to the inch in print, for PNG, JPEG, SVG and PDF. Without it, SVG and PDF take 96.
    pub const fn dpi(mut self, dpi: u16) -> Self {
        self.sizing.dpi = Some(dpi);
        self
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(mut self, modules: u8) -> Self {
        self.sizing.quiet_zone = Some(modules);
        self
    }

    /// The colour of dark modules.
    pub const fn dark(mut self, color: Color) -> Self {
        self.style.dark = color;
        self
    }

    /// The colour of light modules and the margin.
    pub const fn light(mut self, color: Color) -> Self {
        self.style.light = color;
        self
    }

    /// The shape of dark modules.
    pub const fn shape(mut self, shape: Shape) -> Self {
        self.style.shape = shape;
        self
    }

    /// The shape of the eyes, or finder patterns. Without it they follow the [`shape`](Self::shape).
    ///
    /// ```
    /// use const_qr::image::{Canvas, EyeShape, Format};
    /// use const_qr::render::Color;
    ///
    /// let code = const_qr::encode("https://example.com", const_qr::Level::M)?;
    /// let canvas = Canvas::new().eye_shape(EyeShape::Rounded).eye_color(Color::rgb(160, 0, 0));
    /// assert_eq!(canvas.warning(), None);
    /// let pdf = canvas.encode(&code, Format::Pdf)?;
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    pub const fn eye_shape(mut self, shape: EyeShape) -> Self {
        self.style.eye_shape = Some(shape);
        self
    }

    /// The colour of the eyes. Without it they are [`dark`](Self::dark).
    pub const fn eye_color(mut self, color: Color) -> Self {
        self.style.eye_color = Some(color);
        self
    }

    /// Why the colours may not scan, if they may not. Transparency is judged on a white page.
    pub fn warning(&self) -> Option<Warning> {
        self.style.warning()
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
        let (sizing, style, version) = (&self.sizing, &self.style, code.version());
        let geometry = || sizing.geometry(version, DEFAULT_SCALE, 1);
        let sheet = |layers| self.sheet(code, layers, DEFAULT_SCALE);
        match (format, style.is_plain()) {
            (Format::Png, true) => squares::png(code, style, sizing.quiet_zone(version), geometry()?),
            (Format::Pbm, true) => squares::pbm(code, style, geometry()?),
            (Format::Svg, true) => Ok(write::svg_of_squares(&sheet(Vec::new())?, style.dark)),
            (Format::Svg, false) => Ok(write::svg(&sheet(style.layers(code, |_, _| false)?)?, None)),
            (Format::Pdf, _) => Ok(write::pdf(&sheet(style.layers(code, |_, _| false)?)?, None)),
            _ => write::raster(&self.raster(code, geometry()?, format)?, format),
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

    pub(crate) fn raster(&self, code: &Qr, geometry: Geometry, format: Format) -> Result<Raster, Error> {
        Ok(paint::layers(self.style.light, &self.style.layers(code, |_, _| false)?, geometry, format))
    }

    pub(crate) fn sheet<'a>(&self, code: &'a Qr, layers: Vec<Layer>, default_scale: u16) -> Result<Sheet<'a>, Error> {
        Ok(Sheet {
            code,
            quiet_zone: self.sizing.quiet_zone(code.version()),
            width: self.sizing.length(code.version(), default_scale)?,
            ground: self.style.light,
            layers,
        })
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self::new()
    }
}
