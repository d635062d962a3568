//! The size of an image, and where that puts the modules.

use qr_core::Version;

use crate::error::{Error, LONGEST_SIDE, MAX_PIXELS};
use crate::raster::{Raster, Samples};
use crate::sheet::{Length, MILLIMETRES_IN_AN_INCH};

pub(crate) const DEFAULT_SCALE: u16 = 8;

/// The widest page that PDF allows.
const MAX_MILLIMETRES: f32 = 5080.0;
/// A width in print gets this resolution or a little more, unless one is given.
const PRINT_DPI: f32 = 300.0;
/// A poster gets no more pixels across than about this, unless a resolution is given.
const POSTER_PIXELS: f32 = 4000.0;

/// The options that set the size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizing {
    pub size: Option<Size>,
    pub quiet_zone: Option<u8>,
    pub dpi: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Size {
    Scale(u16),
    Pixels(u32),
    Millimetres(f32),
}

/// The pixels of an image: all of them, those before the first module, and those along a module.
#[derive(Clone, Copy)]
pub(crate) struct Geometry {
    pub width: usize,
    pub height: usize,
    pub margin: usize,
    pub scale: usize,
    pub dpi: Option<u16>,
}

impl Geometry {
    pub fn raster(self, samples: Samples) -> Raster {
        Raster { width: self.width, height: self.height, dpi: self.dpi, samples }
    }
}

impl Sizing {
    pub fn quiet_zone(&self, version: Version) -> u8 {
        self.quiet_zone.unwrap_or(version.family().quiet_zone())
    }

    /// The width of a vector image, which the modules and the quiet zone fill exactly.
    pub fn length(&self, version: Version, default_scale: u16) -> Result<Length, Error> {
        let across = self.modules_across(version);
        let width = match self.checked(default_scale, 1)? {
            Size::Scale(scale) => u64::from(scale) * across,
            Size::Pixels(0) => return Err(Error::invalid("the width must be at least 1 pixel")),
            Size::Pixels(width) => width.into(),
            Size::Millimetres(width) => return Ok(Length::Millimetres(width)),
        };
        let down = across - version.width() as u64 + version.height() as u64;
        check_limits(width, (width * down).div_ceil(across))?;
        Ok(match self.dpi {
            Some(dpi) => Length::Millimetres(width as f32 * MILLIMETRES_IN_AN_INCH / f32::from(dpi)),
            None => Length::Pixels(width as u32),
        })
    }

    /// Whole pixels a module, in a multiple of `step`. What they leave of a width is margin.
    pub fn geometry(&self, version: Version, default_scale: u16, step: u64) -> Result<Geometry, Error> {
        let across = self.modules_across(version);
        let least = across * step;
        let (width, dpi) = match self.checked(default_scale, step)? {
            Size::Scale(scale) => (u64::from(scale) / step * least, self.dpi),
            Size::Pixels(width) if u64::from(width) < least => {
                return Err(Error::Invalid(format!(
                    "a width of {width} is too small; this code needs at least {least} pixels"
                )));
            }
            Size::Pixels(width) => (width.into(), self.dpi),
            Size::Millimetres(width) => {
                let inches = width / MILLIMETRES_IN_AN_INCH;
                let dpi = self.dpi.unwrap_or_else(|| {
                    let wanted =
                        (PRINT_DPI * inches).min(POSTER_PIXELS).max((u64::from(default_scale) * across) as f32);
                    dpi_for((wanted as u64).next_multiple_of(least), inches)
                });
                match (inches * f32::from(dpi)).round() as u64 {
                    pixels if pixels >= least => (pixels, Some(dpi)),
                    _ => {
                        return Err(Error::Invalid(format!(
                            "{width} mm at {dpi} DPI is less than the {least} pixels that this code needs; \
                             make it wider, or use {} DPI or more",
                            dpi_for(least, inches)
                        )));
                    }
                }
            }
        };
        let scale = width / least * step;
        let margins = width - version.width() as u64 * scale;
        let height = version.height() as u64 * scale + margins;
        check_limits(width, height)?;
        let [width, height, margin, scale] = [width, height, margins / 2, scale].map(|pixels| pixels as usize);
        Ok(Geometry { width, height, margin, scale, dpi })
    }

    fn modules_across(&self, version: Version) -> u64 {
        version.width() as u64 + 2 * u64::from(self.quiet_zone(version))
    }

    fn checked(&self, default_scale: u16, least_scale: u64) -> Result<Size, Error> {
        match self.size.unwrap_or(Size::Scale(default_scale)) {
            _ if self.dpi == Some(0) => Err(Error::invalid("the DPI must be at least 1")),
            Size::Scale(scale) if u64::from(scale) < least_scale => {
                Err(Error::Invalid(format!("the scale must be at least {least_scale}")))
            }
            Size::Millimetres(width) if !(1.0..=MAX_MILLIMETRES).contains(&width) => {
                Err(Error::Invalid(format!("a width in print must be from 1 to {MAX_MILLIMETRES} mm")))
            }
            size => Ok(size),
        }
    }
}

/// The least whole resolution at which `inches` round to at least `pixels`.
fn dpi_for(pixels: u64, inches: f32) -> u16 {
    ((pixels as f32 - 0.49) / inches).ceil() as u16
}

fn check_limits(width: u64, height: u64) -> Result<(), Error> {
    if width > LONGEST_SIDE || width * height > MAX_PIXELS { Err(Error::TooLarge { width, height }) } else { Ok(()) }
}
