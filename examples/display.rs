//! Draws a Wi-Fi code and a caption on a 128x64 frame buffer, and saves that as `display.png`.
//!
//! `cargo run --example display --features embedded-graphics`

use std::error::Error;
use std::fs::File;

use const_qr::render::Graphic;
use const_qr::{Qr, Wifi, qr};
use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;

static JOIN: &Qr = qr!(Wifi::open("Lobby"), L);

fn main() -> Result<(), Box<dyn Error>> {
    let mut display = Framebuffer::<BinaryColor, RawU1, LittleEndian, 128, 64, 1024>::new();
    // On an OLED the lit pixels are the light ones.
    Graphic::new(JOIN, Off, On).scale(2).quiet_zone(3).position(Point::new(1, 1)).draw(&mut display)?;
    Text::new("Scan to\njoin", Point::new(74, 28), MonoTextStyle::new(&FONT_6X10, On)).draw(&mut display)?;

    let mut picture = png::Encoder::new(File::create("display.png")?, 128, 64);
    picture.set_depth(png::BitDepth::One);
    picture.write_header()?.write_image_data(display.data())?;
    println!("Saved display.png");
    Ok(())
}
