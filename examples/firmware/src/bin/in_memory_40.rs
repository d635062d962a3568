//! Like `in_memory.rs`, but encodes data that needs version 40, and then too much data. This finds the most stack that
//! `encode_in` uses.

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
    let too_long = black_box(&[b'a'; 3000]);
    [black_box(&too_long[..2300]), too_long].into_iter().all(|bytes| {
        let result = Encoder::new(Level::M).encode_bytes_in(bytes, memory);
        black_box(&result).is_ok() == (bytes.len() == 2300)
    })
}
