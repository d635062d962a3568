//! `Canvas`: the options of an image, and the choice of how to draw and encode it.

use std::path::Path;

use qr_core::render::Color;
use qr_core::{Qr, Version};

use crate::atomic_write::write_files;
use crate::draw::raster::Raster;
use crate::draw::shapes::{self, Layer};
use crate::draw::vector::VectorImage;
use crate::encode::{self, pbm, pdf, png, svg};
use crate::error::Error;
use crate::format::Format;
use crate::geometry::{Geometry, Length, Scaling, Size, SizeOptions};
use crate::style::{EyeShape, Shape, Style};
use crate::title::{self, Title};
use crate::warning::Warning;

/// The size, colours and shapes of an image. An image has at most 100 megapixels, and at most 65,535 pixels a side.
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
    pub(crate) sizing: SizeOptions,
    pub(crate) style: Style,
    pub(crate) title: Title,
}

impl Canvas {
    /// The length of the longest [`title`](Self::title), in bytes.
    pub const MAX_TITLE_BYTES: usize = title::MAX_BYTES;

    /// A canvas for black squares of 8 pixels on opaque white, with the standard quiet zone.
    pub const fn new() -> Self {
        Self {
            sizing: SizeOptions { size: None, quiet_zone: None, dpi: None },
            style: Style::PLAIN,
            title: Title::new(""),
        }
    }

    /// Sets the side of a module in pixels. This replaces any width that was set before.
    pub const fn scale(mut self, pixels: u16) -> Self {
        self.sizing.size = Some(Size::Scale(pixels));
        self
    }

    /// Sets the exact width of the image. This replaces any [`scale`](Self::scale) or width that was set before.
    ///
    /// SVG is scaled to the width, and so is a PDF with no [`dpi`](Self::dpi). Otherwise each module takes a whole
    /// number of pixels, and the pixels that are left over become margin.
    pub const fn width(mut self, pixels: u32) -> Self {
        self.sizing.size = Some(Size::Width(Length::Pixels(pixels)));
        self
    }

    /// Sets the printed width, including the quiet zone, from 1 to 5,080 mm. This replaces any [`scale`](Self::scale)
    /// or width that was set before.
    ///
    /// Unless you set the [`dpi`](Self::dpi), PNG and JPEG get a resolution at which each module is a whole number of
    /// pixels and the code fills the width. GIF and PBM get the same pixels, but cannot record a physical size.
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
        self.sizing.size = Some(Size::Width(Length::Millimetres(millimetres)));
        self
    }

    /// Sets the print resolution in pixels per inch, for PNG, JPEG, SVG and PDF. SVG and PDF use 96 by default.
    ///
    /// Give a PDF the resolution of its printer. Its modules then lie on whole dots, exactly as those of a PNG do.
    pub const fn dpi(mut self, dpi: u16) -> Self {
        self.sizing.dpi = Some(dpi);
        self
    }

    /// Sets the width of the light margin, in modules.
    pub const fn quiet_zone(mut self, modules: u8) -> Self {
        self.sizing.quiet_zone = Some(modules);
        self
    }

    /// Sets the colour of dark modules.
    pub const fn dark(mut self, color: Color) -> Self {
        self.style.dark = color;
        self
    }

    /// Sets the colour of light modules and of the margin.
    pub const fn light(mut self, color: Color) -> Self {
        self.style.light = color;
        self
    }

    /// Sets the shape of dark modules.
    pub const fn shape(mut self, shape: Shape) -> Self {
        self.style.shape = shape;
        self
    }

    /// Sets the shape of the eyes, or finder patterns. By default they follow [`shape`](Self::shape).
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

    /// Sets the colour of the eyes. By default they have the [`dark`](Self::dark) colour.
    pub const fn eye_color(mut self, color: Color) -> Self {
        self.style.eye_color = Some(color);
        self
    }

    /// Sets a name for screen readers, of up to 500 bytes. SVG and PDF hold it, and the other formats leave it out.
    ///
    /// ```
    /// use const_qr::image::{Canvas, Format};
    ///
    /// let code = const_qr::encode("https://example.com/login", const_qr::Level::M)?;
    /// let svg = Canvas::new().title("Sign in").encode(&code, Format::Svg)?;
    /// assert!(String::from_utf8_lossy(&svg).contains("<title>Sign in</title>"));
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    pub const fn title(mut self, title: &str) -> Self {
        self.title = Title::new(title);
        self
    }

    /// Returns a warning if the colours may not scan. Transparent colours are judged as if on a white page.
    pub fn warning(&self) -> Option<Warning> {
        self.style.warning()
    }

    /// Returns every warning about an image of a symbol of `version`: the colours, and the size of the modules.
    ///
    /// ```
    /// use const_qr::image::{Canvas, Format, Warning};
    ///
    /// let code = const_qr::encode("https://example.com", const_qr::Level::M)?;
    /// assert_eq!(Canvas::new().width_mm(4.0).warnings(code.version(), Format::Pdf), [Warning::TinyModules]);
    /// # Ok::<(), const_qr::image::Error>(())
    /// ```
    pub fn warnings(&self, version: Version, format: Format) -> Vec<Warning> {
        self.warning().into_iter().chain(self.sizing.warning(version, Scaling::PLAIN, format)).collect()
    }

    /// Draws `code` and returns the bytes of the image file.
    ///
    /// # Errors
    ///
    /// If the size is too small for the code or exceeds the limits, or if the format cannot store the colours.
    pub fn encode(&self, code: &Qr, format: Format) -> Result<Vec<u8>, Error> {
        if code.width() == 0 {
            return Err(Error::invalid("the `QrBuf` holds no code yet; encode into it first"));
        }
        let (style, version) = (&self.style, code.version());
        let geometry = || self.sizing.geometry(version, Scaling::PLAIN);
        let vector = |layers| self.vector_image(code, layers, Scaling::PLAIN, format);
        match format {
            // The core crate's renderers draw plain squares directly from the modules, which avoids allocating a byte
            // for each pixel.
            Format::Png if style.is_plain() && style.light.alpha == u8::MAX => {
                png::encode_plain(code, style, self.sizing.quiet_zone(version), geometry()?)
            }
            Format::Pbm if style.is_plain() => pbm::encode_plain(code, style, geometry()?),
            Format::Svg if style.is_plain() => Ok(svg::encode_plain(&vector(Vec::new())?, style.dark)),
            Format::Svg => Ok(svg::encode(&vector(shapes::layers(code, style, &[])?)?, None)),
            Format::Pdf => Ok(pdf::encode(&vector(shapes::layers(code, style, &[])?)?, None)),
            Format::Png | Format::Jpeg | Format::Gif | Format::Pbm => {
                encode::raster(&self.raster(code, geometry()?, format.can_antialias(style.light))?, format)
            }
        }
    }

    /// Saves `code` in the format that the extension of `path` names.
    ///
    /// # Errors
    ///
    /// As for [`encode`](Self::encode), or if the file cannot be written. On an error, an existing file is unchanged.
    pub fn save(&self, code: &Qr, path: impl AsRef<Path>) -> Result<(), Error> {
        write_files(&[(&path, self.encode(code, Format::of_path(&path)?)?)])
    }

    pub(crate) fn raster(&self, code: &Qr, geometry: Geometry, antialias: bool) -> Result<Raster, Error> {
        Ok(Raster::draw(self.style.light, &shapes::layers(code, &self.style, &[])?, geometry, antialias))
    }

    pub(crate) fn vector_image<'a>(
        &'a self,
        code: &'a Qr,
        layers: Vec<Layer>,
        scaling: Scaling,
        format: Format,
    ) -> Result<VectorImage<'a>, Error> {
        Ok(VectorImage {
            code,
            title: self.title.text()?,
            quiet_zone: self.sizing.quiet_zone(code.version()),
            width: self.sizing.vector_width(code.version(), scaling, format)?,
            dot_grid: self.sizing.dot_grid(code.version(), scaling, format),
            background: self.style.light,
            layers,
        })
    }
}

impl Default for Canvas {
    fn default() -> Self {
        Self::new()
    }
}
