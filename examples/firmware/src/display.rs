//! The frame buffer of a 128x64 OLED, as the driver of an SSD1306 keeps it.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Size};

pub const WIDTH: u32 = 128;
pub const HEIGHT: u32 = 64;

/// Each byte is a column of eight pixels, with the top one in the lowest bit. A set bit is a lit pixel.
pub struct Display(pub [u8; (WIDTH * HEIGHT / 8) as usize]);

impl Display {
    pub const UNLIT: Self = Self([0; (WIDTH * HEIGHT / 8) as usize]);
}

impl OriginDimensions for Display {
    fn size(&self) -> Size {
        Size::new(WIDTH, HEIGHT)
    }
}

impl DrawTarget for Display {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Ok((x @ ..WIDTH, y @ ..HEIGHT)) = point.try_into() {
                let byte = &mut self.0[(y / 8 * WIDTH + x) as usize];
                *byte = *byte & !(1 << (y % 8)) | u8::from(color.is_on()) << (y % 8);
            }
        }
        Ok(())
    }
}

/// QEMU has no OLED, so this shows the frame as text, with two rows of pixels in a line. Lit pixels are ink.
impl fmt::Display for Display {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in (0..HEIGHT).step_by(2) {
            for byte in &self.0[(y / 8 * WIDTH) as usize..][..WIDTH as usize] {
                f.write_str([" ", "▀", "▄", "█"][usize::from(byte >> (y % 8) & 3)])?;
            }
            f.write_str("\n")?;
        }
        Ok(())
    }
}
