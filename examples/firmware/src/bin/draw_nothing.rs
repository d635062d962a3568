//! Has a code and a display, and draws nothing. The programs that draw are measured against it.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr;
use firmware::display::Display;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (code, mut display) = (black_box(qr!("http://192.168.178.101/")), Display::UNLIT);
        black_box(code);
        black_box(&mut display);
        true
    })
}
