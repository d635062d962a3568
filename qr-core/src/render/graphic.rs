//! Draws codes on any embedded-graphics display.

use core::fmt;

use embedded_graphics::Drawable;
use embedded_graphics::prelude::{Dimensions, DrawTarget, PixelColor, Point, Transform};
use embedded_graphics::primitives::Rectangle;

use super::pixel_size::{PixelSize, check_screen};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// Draws a code on an embedded-graphics display. It fills the background, and then draws one rectangle for each
/// horizontal run of dark modules.
///
/// There are two ways to draw it:
///
/// - [`draw`](Self::draw) checks the size and draws in one call, and returns either kind of error.
/// - [`centered_in`](Self::centered_in) checks the size now, and returns an ordinary [`Drawable`] that can
///   fail only as the display does. Use this inside a widget.
///
/// `Graphic` is also a `Drawable` itself. The error type of `Drawable::draw` must be the display's. So if the code does
/// not fit, that method draws nothing and returns `Ok(Err(..))`.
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
    size: PixelSize,
    /// Whether `scale` or `fit` has been called.
    has_scale: bool,
    clip: bool,
}

/// A [`Graphic`] that is known to fit its area, from [`Graphic::centered_in`].
///
/// It behaves like the drawables of embedded-graphics: `draw` returns only the display's error, and any part
/// that is off the display is left out. Its bounding box is the code with its quiet zone.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CenteredGraphic<'a, C>(Graphic<'a, C>);

/// Why a [`Graphic`] was not drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DrawError<E> {
    /// The code does not fit the display, or the scale is 0. Nothing was drawn.
    Fit(Error),
    /// The display failed.
    Display(E),
}

impl<'a, C: PixelColor> Graphic<'a, C> {
    /// Creates a graphic with the defaults: its top left corner at the origin, one pixel per module, and the standard
    /// quiet zone.
    pub const fn new(qr: &'a Qr, dark: C, light: C) -> Self {
        Self::from_view(qr.view(), dark, light)
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>, dark: C, light: C) -> Self {
        Self { qr, dark, light, position: Point::zero(), size: PixelSize::of(qr), has_scale: false, clip: false }
    }

    /// The top left corner of the quiet zone.
    pub const fn position(self, position: Point) -> Self {
        Self { position, ..self }
    }

    /// Sets the width and height of each module, in pixels. This replaces any [`fit`](Self::fit).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { size: self.size.with_scale(pixels), has_scale: true, ..self }
    }

    /// Uses the largest integer scale at which the code and its quiet zone fit in `width` by `height` pixels. This does
    /// not pad the code to that size. It replaces any [`scale`](Self::scale). To centre the code, see
    /// [`centered_in`](Self::centered_in).
    pub const fn fit(self, width: u32, height: u32) -> Self {
        Self { size: self.size.within((width, height)), has_scale: true, ..self }
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { size: self.size.with_quiet_zone(modules), ..self }
    }

    /// Allows a code that is partly off the display, which is otherwise an error. Use it for a frame that
    /// is drawn in strips or tiles, or for a code that slides into view.
    pub const fn clip(self, clip: bool) -> Self {
        Self { clip, ..self }
    }

    /// Puts the code in the centre of `area`, in place of any [`position`](Self::position). It uses the largest integer
    /// scale that fits, unless you have called [`scale`](Self::scale) or [`fit`](Self::fit).
    ///
    /// ```
    /// use const_qr::render::{CenteredGraphic, Graphic};
    /// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
    ///
    /// // A widget's `draw` can return only the display's error.
    /// fn draw<D>(code: &CenteredGraphic<BinaryColor>, target: &mut D) -> Result<(), D::Error>
    /// where
    ///     D: DrawTarget<Color = BinaryColor>,
    /// {
    ///     code.draw(target)?;
    ///     Ok(())
    /// }
    ///
    /// let mut display = MockDisplay::new();
    /// # display.set_allow_overdraw(true);
    /// let code = Graphic::new(const_qr::qr!("HELLO"), BinaryColor::On, BinaryColor::Off);
    /// let code = code.centered_in(display.bounding_box())?;
    /// assert_eq!(code.bounding_box().top_left, Point::new(3, 3));
    /// draw(&code, &mut display)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the code and its quiet zone do not fit in `area`, or the scale is 0.
    pub fn centered_in(self, area: Rectangle) -> Result<CenteredGraphic<'a, C>, Error> {
        let available = (area.size.width, area.size.height);
        let size = if self.has_scale { self.size } else { self.size.within(available) };
        let (width, height) = size.pixels();
        size.check()?;
        check_screen((width, height), available)?;
        let x = area.top_left.x.saturating_add_unsigned((available.0 - width) / 2);
        let y = area.top_left.y.saturating_add_unsigned((available.1 - height) / 2);
        Ok(CenteredGraphic(Self { position: Point::new(x, y), size, ..self }))
    }

    /// Draws the code.
    ///
    /// # Errors
    ///
    /// Fails before it draws anything if the scale is 0, the code is too large for [`fit`](Self::fit), or part of it is
    /// off the display and [`clip`](Self::clip) is not set. It also fails if the display returns an error.
    pub fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), DrawError<D::Error>> {
        Drawable::draw(self, display).map_err(DrawError::Display)?.map_err(DrawError::Fit)
    }

    fn check(&self, screen: Rectangle) -> Result<(), Error> {
        self.size.check()?;
        let space = |position: i32, start: i32, len: u32| {
            if position < start { 0 } else { u32::try_from(end_of(start, len) - i64::from(position)).unwrap_or(0) }
        };
        let available = (
            space(self.position.x, screen.top_left.x, screen.size.width),
            space(self.position.y, screen.top_left.y, screen.size.height),
        );
        if self.clip { Ok(()) } else { check_screen(self.size.pixels(), available) }
    }

    /// Draws the part of the code that is on the display.
    fn draw_visible<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), D::Error> {
        let screen = display.bounding_box();
        let mut fill = |offset, size, color| {
            self.visible(screen, offset, size).map_or(Ok(()), |area| display.fill_solid(&area, color))
        };
        fill((0, 0), self.size.pixels(), self.light)?;
        let margin = usize::from(self.size.quiet_zone);
        let pixels = |modules: usize| modules as u32 * u32::from(self.size.scale);
        for run in self.qr.runs() {
            fill((pixels(margin + run.x), pixels(margin + run.y)), (pixels(run.len), pixels(1)), self.dark)?;
        }
        Ok(())
    }

    /// Clips a rectangle to `screen`. The rectangle's corner is `offset` pixels from `position`.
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

/// The coordinate just past the screen's last pixel along one axis. It is capped at `i32::MAX`, the largest coordinate
/// of a `Point`.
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
        match self.check(display.bounding_box()) {
            Ok(()) => self.draw_visible(display).map(Ok),
            Err(error) => Ok(Err(error)),
        }
    }
}

impl<C: Copy> Transform for CenteredGraphic<'_, C> {
    fn translate(&self, by: Point) -> Self {
        Self(self.0.translate(by))
    }

    fn translate_mut(&mut self, by: Point) -> &mut Self {
        self.0.translate_mut(by);
        self
    }
}

impl<C> Dimensions for CenteredGraphic<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<C: PixelColor> Drawable for CenteredGraphic<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), D::Error> {
        self.0.draw_visible(display)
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
