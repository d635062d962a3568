//! Lets embedded-graphics draw a finished bitmap.

use embedded_graphics::image::{GetPixel, ImageDrawable};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Dimensions, DrawTarget, OriginDimensions, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::packing::Pixels;

impl OriginDimensions for Pixels<'_> {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

/// A 1 is `BinaryColor::On`, in any packing. For a colour display, draw on its `color_converted()`.
///
/// ```
/// use const_qr::qr_bitmap;
/// use const_qr::render::Pixels;
/// use embedded_graphics::{image::Image, mock_display::MockDisplay, prelude::*};
///
/// // On an OLED, `On` is a lit pixel, so the light modules must be the ones.
/// static CODE: Pixels = qr_bitmap!("HELLO", scale = 2, invert);
/// let mut display = MockDisplay::new();
/// Image::new(&CODE, Point::new(3, 3)).draw(&mut display)?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
impl ImageDrawable for Pixels<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let colors = area.points().map(|point| self.pixel(point).unwrap_or_default());
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

impl GetPixel for Pixels<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (x, y) = (usize::try_from(point.x).ok()?, usize::try_from(point.y).ok()?);
        (x < self.width && y < self.height).then(|| self.get(x, y).into())
    }
}
