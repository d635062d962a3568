//! Uses every optional table. The benchmark checks that `encode.rs` links none of them, and this program shows that the
//! benchmark would find their names if they were linked.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Charset, Encoder};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let plain = Encoder::default();
        let encoders = [plain.micro(), plain.rmqr(), plain.charset(Charset::Kanji), plain.charset(Charset::Hanzi)];
        black_box(encoders).iter().all(|encoder| encoder.measure("1").is_ok())
    })
}
