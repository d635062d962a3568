//! Turns the size options into the dimensions of an image and the position of its modules.

use std::ops::RangeInclusive;

use qr_core::Version;

use crate::error::{Error, MAX_PIXELS, MAX_SIDE};
use crate::format::Format;
use crate::warning::{MIN_MODULE_MM, Warning};

pub(crate) const DEFAULT_SCALE: u16 = 8;
pub(crate) const MM_PER_INCH: f32 = 25.4;
/// The size of a pixel in CSS and SVG. PDF output uses it too, so that the two print at the same size.
pub(crate) const CSS_PIXELS_PER_INCH: f32 = 96.0;

/// The printed widths that are allowed. The upper limit is the widest page that PDF allows.
const PRINT_WIDTHS_MM: RangeInclusive<f32> = 1.0..=5080.0;
/// The default resolution when the width is given in millimetres. It is raised slightly, so that each module is a whole
/// number of pixels.
const PRINT_DPI: f32 = 300.0;
/// The default resolution is lowered for a poster, to keep the image at about this many pixels across.
const MAX_POSTER_PIXELS: f32 = 4000.0;
/// The symbol and its quiet zone should fill at least this fraction of the width that the user asked for.
const MIN_FILL: f32 = 2.0 / 3.0;

/// The size as the user gave it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SizeOptions {
    pub size: Option<Size>,
    pub quiet_zone: Option<u8>,
    pub dpi: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Size {
    /// Pixels per module.
    Scale(u16),
    /// The width of the whole image.
    Width(Length),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Length {
    Pixels(u32),
    Millimetres(f32),
}

/// How a kind of image chooses its pixels per module.
#[derive(Clone, Copy)]
pub(crate) struct Scaling {
    /// The scale if the user gives no size.
    pub default: u16,
    /// The scale is rounded down to a multiple of this.
    pub step: u8,
}

impl Scaling {
    pub const PLAIN: Self = Self { default: DEFAULT_SCALE, step: 1 };
}

/// The dimensions of a raster image, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Geometry {
    pub width: usize,
    pub height: usize,
    /// The distance from the left and top edges to the first module.
    pub margin: usize,
    /// The side of a module.
    pub scale: usize,
    pub dpi: Option<u16>,
}

impl SizeOptions {
    pub fn quiet_zone(&self, version: Version) -> u8 {
        self.quiet_zone.unwrap_or(version.family().quiet_zone())
    }

    /// The width of an SVG or PDF image. The symbol and its quiet zone fill it exactly, unless they lie
    /// on a [`dot_grid`](Self::dot_grid).
    pub fn vector_width(&self, version: Version, scaling: Scaling, format: Format) -> Result<Length, Error> {
        let columns = self.columns(version);
        let pixels = match self.validated_size(scaling)? {
            Size::Scale(scale) => u64::from(scale) * columns,
            Size::Width(Length::Pixels(0)) => return Err(Error::invalid("the width must be at least 1 pixel")),
            Size::Width(Length::Pixels(pixels)) => pixels.into(),
            Size::Width(millimetres) => return Ok(millimetres),
        };
        let rows = columns - version.width() as u64 + version.height() as u64;
        check_pixel_limits(pixels, (pixels * rows).div_ceil(columns))?;
        if self.dpi.is_none() && !format.is_page() {
            return Ok(Length::Pixels(pixels as u32));
        }
        let dpi = self.dpi.map_or(CSS_PIXELS_PER_INCH, f32::from);
        let millimetres = pixels as f32 * MM_PER_INCH / dpi;
        if !PRINT_WIDTHS_MM.contains(&millimetres) {
            return Err(Error::Invalid(format!(
                "{pixels} pixels at {dpi} DPI are {millimetres:.1} mm, but {}; change the scale, the width or the DPI",
                print_width_rule()
            )));
        }
        Ok(if self.dpi.is_some() { Length::Millimetres(millimetres) } else { Length::Pixels(pixels as u32) })
    }

    /// The dimensions of a raster image. Each module is a whole number of pixels. If the user gave a width, the pixels
    /// that are left over become margin.
    pub fn geometry(&self, version: Version, scaling: Scaling) -> Result<Geometry, Error> {
        let ([width, height, margin, scale], dpi) = self.whole_pixels(version, scaling)?;
        check_pixel_limits(width, height)?;
        let [width, height, margin, scale] = [width, height, margin, scale].map(|pixels| pixels as usize);
        Ok(Geometry { width, height, margin, scale, dpi })
    }

    /// The dimensions of a page in the dots of the DPI that was given. Returns `None` if there is no page or no DPI, or
    /// if a module would be under one dot. No pixels are stored, so their limits do not apply.
    pub fn dot_grid(&self, version: Version, scaling: Scaling, format: Format) -> Option<Geometry> {
        self.dpi.filter(|_| format.is_page())?;
        let (lengths, dpi) = self.whole_pixels(version, scaling).ok()?;
        let [width, height, margin, scale] = lengths.map(|dots| dots as usize);
        Some(Geometry { width, height, margin, scale, dpi })
    }

    /// The width, height, margin and scale of a [`Geometry`], which may be past its limits, and its DPI.
    fn whole_pixels(&self, version: Version, scaling: Scaling) -> Result<([u64; 4], Option<u16>), Error> {
        let (columns, step) = (self.columns(version), u64::from(scaling.step));
        let min_width = columns * step;
        let (width, dpi) = match self.validated_size(scaling)? {
            Size::Scale(scale) => (u64::from(scale) / step * min_width, self.dpi),
            Size::Width(Length::Pixels(width)) if u64::from(width) < min_width => {
                return Err(Error::Invalid(format!(
                    "a width of {width} is too small; this code needs at least {min_width} pixels"
                )));
            }
            Size::Width(Length::Pixels(width)) => (width.into(), self.dpi),
            Size::Width(Length::Millimetres(millimetres)) => {
                let inches = millimetres / MM_PER_INCH;
                let dpi = self.dpi.unwrap_or_else(|| {
                    let default_width = (u64::from(scaling.default) * columns) as f32;
                    let wanted = (PRINT_DPI * inches).min(MAX_POSTER_PIXELS).max(default_width);
                    min_dpi((wanted as u64).next_multiple_of(min_width), inches)
                });
                let width = (inches * f32::from(dpi)).round() as u64;
                if width < min_width {
                    return Err(Error::Invalid(format!(
                        "{millimetres} mm at {dpi} DPI is less than the {min_width} pixels that this code needs; \
                         make it wider, or use {} DPI or more",
                        min_dpi(min_width, inches)
                    )));
                }
                (width, Some(dpi))
            }
        };
        let scale = width / min_width * step;
        let margins = width - version.width() as u64 * scale;
        let height = version.height() as u64 * scale + margins;
        Ok(([width, height, margins / 2, scale], dpi))
    }

    /// Returns a warning if the modules are too small to print, or fill too little of the width. Returns `None` for
    /// invalid options, which are reported as errors when the image is drawn.
    pub fn warning(&self, version: Version, scaling: Scaling, format: Format) -> Option<Warning> {
        let columns = self.columns(version) as f32;
        let Geometry { width, scale, dpi, .. } = if format.is_vector() {
            let width = self.vector_width(version, scaling, format).ok()?;
            let Some(grid) = self.dot_grid(version, scaling, format) else {
                return self.scaled_warning(width, columns, format);
            };
            grid
        } else {
            self.geometry(version, scaling).ok()?
        };
        let has_printed_width = matches!(self.size, Some(Size::Width(Length::Millimetres(_))));
        let is_for_print = has_printed_width || format.has_print_size();
        if is_for_print && dpi.is_some_and(|dpi| scale as f32 * MM_PER_INCH / f32::from(dpi) < MIN_MODULE_MM) {
            return Some(Warning::TinyModules);
        }
        // The extra margin is easy to predict from a width in pixels, so it gets a warning only if the width is in
        // millimetres, or if the scale is rounded to a step, as in a halftone.
        let is_mostly_margin = scale as f32 * columns < MIN_FILL * width as f32;
        (is_mostly_margin && (has_printed_width || scaling.step > 1)).then_some(Warning::MostlyMargin)
    }

    /// The warning about a vector image whose `columns` are scaled to fill its `width`.
    fn scaled_warning(&self, width: Length, columns: f32, format: Format) -> Option<Warning> {
        let millimetres = match width {
            Length::Millimetres(millimetres) => millimetres,
            Length::Pixels(pixels) if format.is_page() => pixels as f32 * MM_PER_INCH / CSS_PIXELS_PER_INCH,
            Length::Pixels(pixels) => return ((pixels as f32) < columns).then_some(Warning::SubpixelModules),
        };
        if millimetres / columns < MIN_MODULE_MM {
            return Some(Warning::TinyModules);
        }
        (format.is_page() && self.dpi.is_some()).then_some(Warning::PartialDots)
    }

    /// The width in modules, including the quiet zone.
    fn columns(&self, version: Version) -> u64 {
        version.width() as u64 + 2 * u64::from(self.quiet_zone(version))
    }

    fn validated_size(&self, scaling: Scaling) -> Result<Size, Error> {
        match self.size.unwrap_or(Size::Scale(scaling.default)) {
            _ if self.dpi == Some(0) => Err(Error::invalid("the DPI must be at least 1")),
            Size::Scale(scale) if scale < scaling.step.into() => {
                Err(Error::Invalid(format!("the scale must be at least {}", scaling.step)))
            }
            Size::Width(Length::Millimetres(width)) if !PRINT_WIDTHS_MM.contains(&width) => {
                Err(Error::Invalid(print_width_rule()))
            }
            size => Ok(size),
        }
    }
}

fn print_width_rule() -> String {
    format!("a width in print must be from {} to {} mm", PRINT_WIDTHS_MM.start(), PRINT_WIDTHS_MM.end())
}

/// The lowest whole resolution at which a length of `inches` rounds to at least `pixels`.
fn min_dpi(pixels: u64, inches: f32) -> u16 {
    ((pixels as f32 - 0.49) / inches).ceil() as u16
}

pub(crate) fn check_pixel_limits(width: u64, height: u64) -> Result<(), Error> {
    if width > MAX_SIDE || width * height > MAX_PIXELS { Err(Error::TooLarge { width, height }) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Version 1 is 29 modules wide with its quiet zone.
    const V1: Version = Version::Standard(1);
    const HALFTONE: Scaling = Scaling { default: 12, step: 3 };

    fn sized(size: Size, dpi: Option<u16>) -> SizeOptions {
        SizeOptions { size: Some(size), quiet_zone: None, dpi }
    }

    fn pixels(width: u32) -> SizeOptions {
        sized(Size::Width(Length::Pixels(width)), None)
    }

    fn label(millimetres: f32, dpi: Option<u16>) -> SizeOptions {
        sized(Size::Width(Length::Millimetres(millimetres)), dpi)
    }

    #[test]
    fn an_exact_width_gets_the_largest_scale_that_fits_and_the_symbol_is_centred() {
        for scaling in [Scaling::PLAIN, HALFTONE] {
            let step = usize::from(scaling.step);
            assert!(pixels(29 * step as u32 - 1).geometry(V1, scaling).is_err());
            for wanted in 29 * step..600 {
                let Geometry { width, height, margin, scale, .. } =
                    pixels(wanted as u32).geometry(V1, scaling).unwrap();
                assert_eq!((width, height, scale % step), (wanted, wanted, 0));
                assert!(29 * scale <= width && width < 29 * (scale + step));
                assert!(matches!(width - 21 * scale - 2 * margin, 0 | 1));
            }
        }
    }

    #[test]
    fn a_scale_is_rounded_down_to_the_step() {
        let scale = |given| sized(Size::Scale(given), None).geometry(V1, HALFTONE).map(|geometry| geometry.scale).ok();
        assert_eq!([2, 3, 5, 6].map(scale), [None, Some(3), Some(3), Some(6)]);
    }

    #[test]
    fn a_rectangular_symbol_has_the_same_margin_on_both_axes() {
        let geometry = pixels(100).geometry("R7x43".parse().unwrap(), Scaling::PLAIN).unwrap();
        assert_eq!(geometry, Geometry { width: 100, height: 28, margin: 7, scale: 2, dpi: None });
    }

    #[test]
    fn a_width_in_print_is_met_to_the_nearest_pixel_and_filled_by_the_modules() {
        for millimetres in [1.0, 7.5, 25.0, 25.4, 99.9, 300.0] {
            for version in [1, 7, 20].map(Version::Standard) {
                let Geometry { width, margin, scale, dpi, .. } =
                    label(millimetres, None).geometry(version, Scaling::PLAIN).unwrap();
                let dpi = f32::from(dpi.unwrap());
                assert!(dpi >= PRINT_DPI && (width as f32 - millimetres / MM_PER_INCH * dpi).abs() <= 0.5);
                assert!((4 * scale..4 * scale + 7).contains(&margin), "{millimetres} mm, {version}");
            }
        }
        assert!(label(5080.0, None).geometry(V1, Scaling::PLAIN).unwrap().width < 4400);
    }

    #[test]
    fn the_advised_resolution_is_the_lowest_that_works() {
        let geometry = |dpi| label(5.0, Some(dpi)).geometry(V1, Scaling::PLAIN);
        assert!(geometry(144).unwrap_err().to_string().contains("145 DPI or more"));
        assert_eq!(geometry(145).unwrap().scale, 1);
    }

    #[test]
    fn the_pixel_limits_are_exact() {
        assert!(pixels(10_000).geometry(V1, Scaling::PLAIN).is_ok());
        assert!(matches!(pixels(10_001).geometry(V1, Scaling::PLAIN), Err(Error::TooLarge { .. })));
        assert!(matches!(pixels(u32::MAX).geometry(V1, Scaling::PLAIN), Err(Error::TooLarge { .. })));
        assert!(matches!(pixels(u32::MAX).vector_width(V1, Scaling::PLAIN, Format::Svg), Err(Error::TooLarge { .. })));
    }

    #[test]
    fn a_vector_image_keeps_to_the_limits_in_print_however_its_size_is_given() {
        let width = |options: SizeOptions, version, format| options.vector_width(version, Scaling::PLAIN, format).ok();
        for format in [Format::Pdf, Format::Svg] {
            assert_eq!(width(sized(Size::Scale(100), Some(10)), V1, format), None);
            assert_eq!(width(sized(Size::Scale(1), Some(2400)), V1, format), None);
            let largest = sized(Size::Width(Length::Pixels(2000)), Some(10));
            assert_eq!(width(largest, V1, format), Some(Length::Millimetres(5080.0)));
        }
        // A PDF page has a physical size even without a resolution. An SVG image has none.
        let strip = "R7x139".parse().unwrap();
        assert_eq!(width(pixels(30_000), strip, Format::Pdf), None);
        assert_eq!(width(pixels(30_000), strip, Format::Svg), Some(Length::Pixels(30_000)));
    }

    #[test]
    fn the_warnings_measure_the_modules_as_they_are_drawn() {
        let warning = |options: SizeOptions, format| options.warning(V1, Scaling::PLAIN, format);
        // A module could be 0.24 mm, but it is rounded down to one dot of 0.125 mm.
        assert_eq!(warning(label(7.0, Some(203)), Format::Png), Some(Warning::TinyModules));
        assert_eq!(warning(label(7.0, None), Format::Png), None);
        assert_eq!(warning(label(4.0, None), Format::Pdf), Some(Warning::TinyModules));
        assert_eq!(warning(sized(Size::Scale(2), Some(600)), Format::Png), Some(Warning::TinyModules));
        assert_eq!(warning(sized(Size::Scale(2), Some(600)), Format::Gif), None);
        assert_eq!(warning(label(14.0, Some(96)), Format::Png), Some(Warning::MostlyMargin));
        assert_eq!(warning(label(7.0, Some(203)), Format::Pdf), Some(Warning::TinyModules));
        assert_eq!(warning(label(9.0, Some(203)), Format::Pdf), None);
        assert_eq!(warning(label(7.0, Some(72)), Format::Pdf), Some(Warning::PartialDots));
        assert_eq!(warning(label(5000.0, Some(1200)), Format::Pdf), None);
        assert_eq!(warning(pixels(10), Format::Pdf), Some(Warning::TinyModules));
        assert_eq!(warning(pixels(28), Format::Svg), Some(Warning::SubpixelModules));
        assert_eq!(warning(pixels(29), Format::Svg), None);
        assert_eq!(warning(pixels(57), Format::Png), None);
        assert_eq!(pixels(170).warning(V1, HALFTONE, Format::Png), Some(Warning::MostlyMargin));
        assert_eq!(pixels(174).warning(V1, HALFTONE, Format::Png), None);
    }
}
