//! One code, encoded at run time in a buffer for version 10.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let mut code = QrBuf::<{ buffer_len(10) }>::new();
        let result = Encoder::new(Level::M).encode_into(black_box(firmware::URL), &mut code);
        black_box(&code);
        result.is_ok()
    })
}
