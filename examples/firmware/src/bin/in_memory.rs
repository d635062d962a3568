//! Like `encode.rs`, but calls `encode_in` on a static that has room for version 40.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, memory_len};

#[cortex_m_rt::entry]
fn main() -> ! {
    // The attribute above turns this into a `&'static mut`.
    static mut MEMORY: [u8; memory_len(40)] = [0; memory_len(40)];
    firmware::exit(black_box(job as fn(&mut [u8]) -> bool)(MEMORY))
}

fn job(memory: &mut [u8]) -> bool {
    let result = Encoder::new(Level::M).encode_in(black_box(firmware::URL), memory);
    black_box(&result).is_ok()
}
