//! A field that starts in the first Reed-Solomon block of version 4 and ends in the second.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let id = black_box(0xa1b2_c3d4u32);
        let Ok(code) = qr_format!("https://example.com/device/{id:08x}/setup?v=2", M) else { return false };
        black_box(&code);
        true
    })
}
