//! Like `template.rs`, but in a symbol of version 10.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let id = black_box(0xa1b2_c3d4u32);
        let Ok(code) = qr_format!("https://example.com/device/setup?id={id:08x}", M, version = 10) else {
            return false;
        };
        black_box(&code);
        true
    })
}
