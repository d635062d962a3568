//! Like `passed.rs`, but the function is given only the level. The optimiser knows the other options.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[inline(never)]
fn show(level: Level, text: &str) -> bool {
    let mut code = QrBuf::<{ buffer_len(10) }>::new();
    let result = Encoder::new(level).encode_into(text, &mut code);
    black_box(&code);
    result.is_ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| show(black_box(Level::M), black_box(firmware::URL)))
}
