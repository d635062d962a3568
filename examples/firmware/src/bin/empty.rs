//! The program that the others are measured over.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| black_box(true))
}
