//! Draws a code that the optimiser does not know with `Graphic`, as large as the display allows.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr;
use const_qr::render::Graphic;
use embedded_graphics::pixelcolor::BinaryColor;
use firmware::display::Display;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (code, mut display) = (black_box(qr!("http://192.168.178.101/")), Display::UNLIT);
        let drawn =
            Graphic::new(code, BinaryColor::Off, BinaryColor::On).min_quiet_zone(2).fit(128, 64).draw(&mut display);
        black_box(&mut display);
        drawn.is_ok()
    })
}
