//! Draws a code that the optimiser does not know with `Bitmap`, in rows and as large as the display allows.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr;
use const_qr::render::Bitmap;
use firmware::display::Display;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (code, mut display) = (black_box(qr!("http://192.168.178.101/")), Display::UNLIT);
        let bitmap = Bitmap::new(code).min_quiet_zone(2).fit(128, 64);
        let is_drawn = bitmap.write(&mut display.0).is_ok();
        black_box(&mut display);
        is_drawn
    })
}
