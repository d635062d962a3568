//! A program that can panic, to show that the feature `forbid-panics` then stops it from linking.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| [true; 2][black_box(0)])
}
