//! The baseline program. Its cost is subtracted from that of each other program.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        // The other programs pass a `&Qr` to `black_box`. Pass a reference of the same size, so that this cost cancels
        // out.
        black_box::<&[u8]>(&[]);
        black_box(true)
    })
}
