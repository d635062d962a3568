//! Draws codes on any embedded-graphics display.

use core::fmt;
use core::ops::Range;

use embedded_graphics::Drawable;
use embedded_graphics::prelude::{Dimensions, DrawTarget, PixelColor, Point, Size, Transform};
use embedded_graphics::primitives::Rectangle;

use super::pixel_size::{PixelSize, Scale, Sizing, check_screen};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// Draws a code on an embedded-graphics display. It fills the background, and then draws one rectangle for each
/// horizontal run of dark modules. So it paints the dark pixels twice, which a `MockDisplay` must be told to allow.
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
/// display.set_allow_overdraw(true);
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
    sizing: Sizing,
    clip: bool,
}

/// A [`Graphic`] that is known to fit its area, from [`Graphic::centered_in`].
///
/// It behaves like the drawables of embedded-graphics: `draw` returns only the display's error, and any part
/// that is off the display is left out. Its bounding box is the code with its quiet zone.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CenteredGraphic<'a, C>(Placed<'a, C>);

/// A graphic whose size has been worked out.
#[derive(Clone, Copy, Debug)]
struct Placed<'a, C> {
    qr: QrView<'a>,
    dark: C,
    light: C,
    position: Point,
    size: PixelSize,
}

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
        Self { qr, dark, light, position: Point::zero(), sizing: Sizing::of(qr), clip: false }
    }

    /// The top left corner of the quiet zone.
    pub const fn position(self, position: Point) -> Self {
        Self { position, ..self }
    }

    /// Sets the width and height of each module, in pixels. This replaces any [`fit`](Self::fit).
    pub const fn scale(self, pixels: u16) -> Self {
        Self { sizing: Sizing { scale: Scale::Exactly(pixels), ..self.sizing }, ..self }
    }

    /// Uses the largest integer scale at which the code and its quiet zone fit in `width` by `height` pixels. This does
    /// not pad the code to that size. It replaces any [`scale`](Self::scale). To centre the code, see
    /// [`centered_in`](Self::centered_in).
    pub const fn fit(self, width: u32, height: u32) -> Self {
        Self { sizing: Sizing { scale: Scale::Within(width, height), ..self.sizing }, ..self }
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { sizing: Sizing { quiet_zone: modules, ..self.sizing }, ..self }
    }

    /// Lets the quiet zone shrink to this many modules, if that allows a larger scale in [`fit`](Self::fit) or
    /// [`centered_in`](Self::centered_in). The quiet zone still takes the room that is left, up to its usual width.
    pub const fn min_quiet_zone(self, modules: u8) -> Self {
        Self { sizing: Sizing { min_quiet_zone: Some(modules), ..self.sizing }, ..self }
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
    /// display.set_allow_overdraw(true);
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
        let mut sizing = self.sizing;
        if let Scale::Unset = sizing.scale {
            sizing.scale = Scale::Within(available.0, available.1);
        }
        let size = sizing.resolve(self.qr, Some(available));
        let (width, height) = size.pixels();
        sizing.check(&size)?;
        check_screen((width, height), available)?;
        let x = area.top_left.x.saturating_add_unsigned((available.0 - width) / 2);
        let y = area.top_left.y.saturating_add_unsigned((available.1 - height) / 2);
        Ok(CenteredGraphic(Placed {
            qr: self.qr,
            dark: self.dark,
            light: self.light,
            position: Point::new(x, y),
            size,
        }))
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
}

impl<C: PixelColor> Placed<'_, C> {
    /// Draws the part of the code that is on the display.
    #[inline(always)]
    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), D::Error> {
        let (columns, rows) = visible(self.position, display.bounding_box());
        let (width, height) = self.size.pixels();
        let (margin, scale) = (u32::from(self.size.quiet_zone), u32::from(self.size.scale));
        let (mut across, mut down, mut color) = (0..width, 0..height, self.light);
        let mut runs = self.qr.runs();
        // The background and the runs share one call of `fill_solid`, so that firmware has only one copy of it.
        loop {
            let (left, right) = (across.start.max(columns.start), across.end.min(columns.end));
            let (top, bottom) = (down.start.max(rows.start), down.end.min(rows.end));
            if left < right && top < bottom {
                let corner =
                    Point::new(self.position.x.wrapping_add_unsigned(left), self.position.y.wrapping_add_unsigned(top));
                display.fill_solid(&Rectangle::new(corner, Size::new(right - left, bottom - top)), color)?;
            }
            let Some(run) = runs.next() else { return Ok(()) };
            let (x, y) = ((margin + run.x as u32) * scale, (margin + run.y as u32) * scale);
            (across, down, color) = (x..x + run.len as u32 * scale, y..y + scale, self.dark);
        }
    }
}

/// The columns and the rows of pixels, counted from `position`, that are on the screen.
#[inline(always)]
fn visible(position: Point, screen: Rectangle) -> (Range<u32>, Range<u32>) {
    let axis = |position: i32, start: i32, len: u32| {
        let offset = |edge: i32| edge.max(position).abs_diff(position);
        offset(start)..offset(start.saturating_add_unsigned(len))
    };
    (axis(position.x, screen.top_left.x, screen.size.width), axis(position.y, screen.top_left.y, screen.size.height))
}

fn moved(position: Point, by: Point) -> Point {
    Point::new(position.x.saturating_add(by.x), position.y.saturating_add(by.y))
}

impl<C: Copy> Transform for Graphic<'_, C> {
    fn translate(&self, by: Point) -> Self {
        Self { position: moved(self.position, by), ..*self }
    }

    fn translate_mut(&mut self, by: Point) -> &mut Self {
        *self = self.translate(by);
        self
    }
}

impl<C> Dimensions for Graphic<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.position, self.sizing.resolve(self.qr, None).pixels().into())
    }
}

impl<C: PixelColor> Drawable for Graphic<'_, C> {
    type Color = C;
    type Output = Result<(), Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<Self::Output, D::Error> {
        let Self { qr, dark, light, position, sizing, clip } = *self;
        let size = sizing.resolve(qr, None);
        let (columns, rows) = visible(position, display.bounding_box());
        let room = |visible: Range<u32>| if visible.start == 0 { visible.end } else { 0 };
        let on_screen = if clip { Ok(()) } else { check_screen(size.pixels(), (room(columns), room(rows))) };
        match sizing.check(&size).and(on_screen) {
            Ok(()) => Placed { qr, dark, light, position, size }.draw(display).map(Ok),
            Err(error) => Ok(Err(error)),
        }
    }
}

impl<C: Copy> Transform for CenteredGraphic<'_, C> {
    fn translate(&self, by: Point) -> Self {
        Self(Placed { position: moved(self.0.position, by), ..self.0 })
    }

    fn translate_mut(&mut self, by: Point) -> &mut Self {
        *self = self.translate(by);
        self
    }
}

impl<C> Dimensions for CenteredGraphic<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.0.position, self.0.size.pixels().into())
    }
}

impl<C: PixelColor> Drawable for CenteredGraphic<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, display: &mut D) -> Result<(), D::Error> {
        self.0.draw(display)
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
