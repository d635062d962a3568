//! Like `encode.rs`, but the `Encoder` is passed to a function, so the optimiser does not know the options.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[inline(never)]
fn show(encoder: &Encoder, text: &str) -> bool {
    let mut code = QrBuf::<{ buffer_len(10) }>::new();
    let result = encoder.encode_into(text, &mut code);
    black_box(&code);
    result.is_ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| show(black_box(&Encoder::new(Level::M)), black_box(firmware::URL)))
}
