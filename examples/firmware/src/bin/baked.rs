//! One code that is encoded at compile time. `black_box` keeps all of its modules in flash.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        black_box(qr!(firmware::URL, M));
        black_box(true)
    })
}
