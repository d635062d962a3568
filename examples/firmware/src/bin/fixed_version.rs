//! Like `fixed_mask.rs`, but the version is fixed too, so the table of versions is not linked.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let mut code = QrBuf::<{ buffer_len(10) }>::new();
        let result = Encoder::new(Level::M).version(10).mask(2).encode_into(black_box(firmware::URL), &mut code);
        black_box(&code);
        result.is_ok()
    })
}
