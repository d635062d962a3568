//! Codes on any embedded-graphics display.

use core::fmt;

use embedded_graphics::Drawable;
use embedded_graphics::prelude::{Dimensions, DrawTarget, PixelColor, Point, Transform};
use embedded_graphics::primitives::Rectangle;

use super::size::{Size, check_screen};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// A code for an embedded-graphics display. It fills the ground, then a rectangle for each dark run.
///
/// Use [`draw`](Self::draw). [`Drawable`] is there for generic code, but cannot return an error of
/// ours: through it, a code that does not fit draws nothing and gives `Ok(Err(..))`.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use const_qr::render::Graphic;
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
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
    qr: QrView<'a>,
    dark: C,
    light: C,
    position: Point,
    size: Size,
    clip: bool,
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
        Self::from_view(qr.view(), dark, light)
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>, dark: C, light: C) -> Self {
        Self { qr, dark, light, position: Point::zero(), size: Size::of(qr), clip: false }
    }

    /// The top left corner of the quiet zone.
    pub const fn position(self, position: Point) -> Self {
        Self { position, ..self }
    }

    /// Pixels along the side of a module. It replaces any [`fit`](Self::fit).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { size: self.size.with_scale(pixels), ..self }
    }

    /// Takes the largest whole scale at which the code and its quiet zone fit in these pixels. It
    /// adds no margin, and replaces any [`scale`](Self::scale).
    pub const fn fit(self, width: u32, height: u32) -> Self {
        Self { size: self.size.within((width, height)), ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { size: self.size.with_quiet_zone(modules), ..self }
    }

    /// Draws the part of the code that is on the display, where otherwise that is an error. It is
    /// for a frame that is drawn in strips or tiles, or a code that slides into view.
    pub const fn clip(self, clip: bool) -> Self {
        Self { clip, ..self }
    }

    /// Draws the code.
    ///
    /// # Errors
    ///
    /// Before anything is drawn: if the scale is 0, the code is too large for [`fit`](Self::fit), or
    /// any of it would be off the display without [`clip`](Self::clip). Or if the display fails.
    pub fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), DrawError<D::Error>> {
        Drawable::draw(self, display).map_err(DrawError::Display)?.map_err(DrawError::Fit)
    }

    fn check(&self, screen: Rectangle) -> Result<(), Error> {
        self.size.check()?;
        let room = |position: i32, start: i32, len: u32| {
            if position < start { 0 } else { u32::try_from(end_of(start, len) - i64::from(position)).unwrap_or(0) }
        };
        let available = (
            room(self.position.x, screen.top_left.x, screen.size.width),
            room(self.position.y, screen.top_left.y, screen.size.height),
        );
        if self.clip { Ok(()) } else { check_screen(self.size.pixels(), available) }
    }

    /// The part on `screen` of a rectangle of pixels, which starts this far from `position`.
    fn visible(&self, screen: Rectangle, offset: (u32, u32), size: (u32, u32)) -> Option<Rectangle> {
        let overlap = |position: i32, offset: u32, len: u32, screen_start: i32, screen_len: u32| {
            let start = i64::from(position) + i64::from(offset);
            let end = (start + i64::from(len)).min(end_of(screen_start, screen_len));
            let start = start.max(screen_start.into());
            (start < end).then_some((start as i32, (end - start) as u32))
        };
        let (x, width) = overlap(self.position.x, offset.0, size.0, screen.top_left.x, screen.size.width)?;
        let (y, height) = overlap(self.position.y, offset.1, size.1, screen.top_left.y, screen.size.height)?;
        Some(Rectangle::new(Point::new(x, y), (width, height).into()))
    }
}

/// One past the last pixel along a side of the screen that a `Point` can name.
fn end_of(start: i32, len: u32) -> i64 {
    (i64::from(start) + i64::from(len)).min(i32::MAX.into())
}

impl<C: Copy> Transform for Graphic<'_, C> {
    fn translate(&self, by: Point) -> Self {
        let position = Point::new(self.position.x.saturating_add(by.x), self.position.y.saturating_add(by.y));
        Self { position, ..*self }
    }

    fn translate_mut(&mut self, by: Point) -> &mut Self {
        *self = self.translate(by);
        self
    }
}

impl<C> Dimensions for Graphic<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.position, self.size.pixels().into())
    }
}

impl<C: PixelColor> Drawable for Graphic<'_, C> {
    type Color = C;
    type Output = Result<(), Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<Self::Output, D::Error> {
        let screen = display.bounding_box();
        if let Err(error) = self.check(screen) {
            return Ok(Err(error));
        }
        let mut fill = |offset, size, color| {
            self.visible(screen, offset, size).map_or(Ok(()), |area| display.fill_solid(&area, color))
        };
        fill((0, 0), self.size.pixels(), self.light)?;
        let margin = usize::from(self.size.quiet_zone);
        let pixels = |modules: usize| modules as u32 * u32::from(self.size.scale);
        for run in self.qr.runs() {
            fill((pixels(margin + run.x), pixels(margin + run.y)), (pixels(run.len), pixels(1)), self.dark)?;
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
