//! Like `encode.rs`, but it keeps the error, so the code that works out its advice is linked.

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
        black_box(&result).is_ok()
    })
}
