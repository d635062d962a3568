//! A decimal field of the widest type, which must not link a division routine.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let serial = black_box(u128::MAX / 3);
        let Ok(code) = qr_format!("HTTPS://EXAMPLE.COM/{serial:039}", M) else { return false };
        black_box(&code);
        true
    })
}
