//! Makes a code from any text of up to 62 bytes. This one has all 62, which takes the most instructions.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let link = black_box("https://example.com/device/setup?id=a1b2c3d4&owner=Lamp-Office");
        let Ok(code) = qr_format!("{link:.62}", M) else { return false };
        black_box(&code);
        true
    })
}
