//! Codes on any embedded-graphics display.

use core::fmt;

use embedded_graphics_core::Drawable;
use embedded_graphics_core::prelude::{Dimensions, DrawTarget, PixelColor, Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::{check_scale, check_screen, extent};
use crate::ground::error::Error;
use crate::ground::qr::Qr;

/// A code for an embedded-graphics display. It fills the ground, then a rectangle for each dark run.
///
/// Use [`draw`](Self::draw). [`Drawable`] is there for generic code, but cannot return an error of
/// ours: through it, a code that does not fit draws nothing and gives `Ok(Err(..))`.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use qr_core::render::Graphic;
///
/// let code = qr_core::encode("HELLO WORLD", qr_core::Level::M)?;
/// let mut display = MockDisplay::new();
/// # display.set_allow_overdraw(true);
/// Graphic::new(&code, BinaryColor::Off, BinaryColor::On)
///     .position(Point::new(3, 3))
///     .scale(2)
///     .draw(&mut display)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Graphic<'a, C> {
    qr: &'a Qr,
    dark: C,
    light: C,
    position: Point,
    scale: u16,
    quiet_zone: u8,
}

/// Why a [`Graphic`] was not drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DrawError<E> {
    /// The code does not fit the display, or the scale is 0. Nothing was drawn.
    Fit(Error),
    /// The display failed.
    Display(E),
}

impl<'a, C: PixelColor> Graphic<'a, C> {
    /// At the origin, with a pixel a module and the standard quiet zone.
    pub const fn new(qr: &'a Qr, dark: C, light: C) -> Self {
        Self { qr, dark, light, position: Point::zero(), scale: 1, quiet_zone: qr.quiet_zone() }
    }

    /// The top left corner of the quiet zone.
    pub const fn position(self, position: Point) -> Self {
        Self { position, ..self }
    }

    /// Pixels along the side of a module.
    pub const fn scale(self, pixels: u16) -> Self {
        Self { scale: pixels, ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// Draws the code.
    ///
    /// # Errors
    ///
    /// If the scale is 0 or any of the code would be off the display, before anything is drawn; or
    /// if the display fails.
    pub fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), DrawError<D::Error>> {
        Drawable::draw(self, display).map_err(DrawError::Display)?.map_err(DrawError::Fit)
    }

    fn check(&self, screen: Rectangle) -> Result<(), Error> {
        check_scale(self.scale)?;
        let room = |position: i32, start: i32, len: u32| {
            let end = (i64::from(start) + i64::from(len)).min(i32::MAX.into());
            if position < start { 0 } else { u32::try_from(end - i64::from(position)).unwrap_or(0) }
        };
        let available = (
            room(self.position.x, screen.top_left.x, screen.size.width),
            room(self.position.y, screen.top_left.y, screen.size.height),
        );
        check_screen(self.bounding_box().size.into(), available)
    }
}

impl<C> Dimensions for Graphic<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        let side = |modules| extent(modules, self.quiet_zone, self.scale);
        Rectangle::new(self.position, Size::new(side(self.qr.width()), side(self.qr.height())))
    }
}

impl<C: PixelColor> Drawable for Graphic<'_, C> {
    type Color = C;
    type Output = Result<(), Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<Self::Output, D::Error> {
        if let Err(error) = self.check(display.bounding_box()) {
            return Ok(Err(error));
        }
        display.fill_solid(&self.bounding_box(), self.light)?;
        let (margin, scale) = (usize::from(self.quiet_zone), u32::from(self.scale));
        for y in 0..self.qr.height() {
            let mut from = 0;
            while let Some(run) = self.qr.dark_run(y, from) {
                let offset = Size::new((margin + run.start) as u32, (margin + y) as u32) * scale;
                let size = Size::new(run.len() as u32, 1) * scale;
                display.fill_solid(&Rectangle::new(self.position + offset, size), self.dark)?;
                from = run.end;
            }
        }
        Ok(Ok(()))
    }
}

impl<E: fmt::Debug> fmt::Display for DrawError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DrawError::Fit(error) => fmt::Display::fmt(error, f),
            DrawError::Display(error) => write!(f, "the display failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for DrawError<E> {}
