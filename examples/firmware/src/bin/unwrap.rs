//! Like `encode.rs`, but calls `unwrap` on the result.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let mut code = QrBuf::<{ buffer_len(10) }>::new();
        Encoder::new(Level::M).encode_into(black_box(firmware::URL), &mut code).unwrap();
        black_box(&code);
        true
    })
}
