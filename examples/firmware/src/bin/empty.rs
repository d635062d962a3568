//! The program that the others are measured over.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        // A reference as wide as `&Qr`, to nothing: the others hand their code to `black_box` too.
        black_box::<&[u8]>(&[]);
        black_box(true)
    })
}
