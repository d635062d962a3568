//! Shows a code in each of the three ways, with no std and no heap: baked, from a template, and fully encoded.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Encoder, Error, Level, QrBuf, buffer_len, qr, qr_format, qr_text};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;

/// Encoded and drawn by the compiler: only the finished text is in flash.
static SETUP: &str = qr_text!(qr!("https://example.com/setup", M));

fn show_codes() -> Result<(), Error> {
    hprintln!(
        "Baked:
{}",
        SETUP
    );

    // The compiler bakes all of this code but the id, which a real device would read from its ID registers.
    let id = black_box(0xa1b2_c3d4u32);
    let code = qr_format!("https://example.com/device/setup?id={id:08x}", M)?;
    hprintln!(
        "From a template:
{}",
        code
    );

    // Only text whose length is not known in advance needs the encoder.
    let url = black_box("https://example.com/device?serial=SN00421337");
    let mut code = QrBuf::<{ buffer_len(10) }>::new();
    Encoder::new(Level::M).encode_into(url, &mut code)?;
    hprintln!(
        "Encoded at run time:
{}",
        code
    );
    Ok(())
}

#[entry]
fn main() -> ! {
    firmware::exit(show_codes().inspect_err(|error| hprintln!("{}", error)).is_ok())
}
