//! Shows a baked code, then encodes a serial number at run time: no std, no heap.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Level, QrBuf, buffer_len, qr, qr_text};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;

/// Encoded and drawn by the compiler: only the finished text is in flash.
static SETUP: &str = qr_text!(qr!("https://example.com/setup", M));

#[entry]
fn main() -> ! {
    hprintln!("Baked:\n{}", SETUP);

    // A real device would read this from its ID registers.
    let serial_number = black_box("https://example.com/device?serial=SN00421337");
    let mut code = QrBuf::<{ buffer_len(10) }>::new();
    let result = Encoder::new(Level::M).encode_into(serial_number, &mut code);
    match result {
        Ok(()) => hprintln!("Encoded at run time:\n{}", code),
        Err(error) => hprintln!("{}", error),
    }
    firmware::exit(result.is_ok())
}
