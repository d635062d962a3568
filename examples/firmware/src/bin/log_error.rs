//! Like `encode.rs`, but the buffer is too small, and the error is logged through defmt.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};
use {cortex_m as _, defmt_semihosting as _};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let mut code = QrBuf::<{ buffer_len(2) }>::new();
        let result = Encoder::new(Level::M).encode_into(black_box(firmware::URL), &mut code);
        black_box(&code);
        result.inspect_err(|error| defmt::error!("{}", error)).is_err()
    })
}
