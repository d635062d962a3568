//! Calls the plain `encode` function, as the README does. Its result has room for version 40.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Level, encode};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let result = encode(black_box(firmware::URL), Level::M);
        black_box(&result).is_ok()
    })
}
