//! Like `encode.rs`, but with a fixed mask, so the code that scores masks is not linked.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let mut code = QrBuf::<{ buffer_len(10) }>::new();
        let result = Encoder::new(Level::M).mask(2).encode_into(black_box(firmware::URL), &mut code);
        black_box(&code);
        result.is_ok()
    })
}
