//! A widget with a Wi-Fi code and a caption. It is drawn on a 128x64 frame buffer, which is saved as `display.png`.
//!
//! `cargo run --example display --features embedded-graphics`

use std::fs::File;

use const_qr::render::{CenteredGraphic, Graphic};
use const_qr::{Qr, Wifi, qr};
use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

static JOIN: &Qr = qr!(Wifi::open("Lobby"), L);

/// A code in a square on the left, and a caption beside it.
struct Invitation<'a> {
    code: CenteredGraphic<'a, BinaryColor>,
    caption: Text<'a, MonoTextStyle<'a, BinaryColor>>,
}

impl<'a> Invitation<'a> {
    /// Lays the widget out. A code that is too large for `area` is an error here, before anything is drawn.
    fn new(code: &'a Qr, caption: &'a str, area: Rectangle) -> Result<Self, const_qr::Error> {
        let square = Rectangle::new(area.top_left, Size::new_equal(area.size.height));
        // On an OLED the lit pixels are the light ones. For e-paper, swap the two colours.
        let code = Graphic::new(code, Off, On).min_quiet_zone(2).centered_in(square)?;
        let position = square.center() + square.size.x_axis() / 2 + Point::new(10, -3);
        Ok(Self { code, caption: Text::new(caption, position, MonoTextStyle::new(&FONT_6X10, On)) })
    }
}

impl Drawable for Invitation<'_> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.code.draw(target)?;
        self.caption.draw(target)?;
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut display = Framebuffer::<BinaryColor, RawU1, LittleEndian, 128, 64, 1024>::new();
    Invitation::new(JOIN, "Scan to\njoin", display.bounding_box())?.draw(&mut display)?;

    let mut file = png::Encoder::new(File::create("display.png")?, 128, 64);
    file.set_depth(png::BitDepth::One);
    file.write_header()?.write_image_data(display.data())?;
    println!("Saved display.png");
    Ok(())
}
