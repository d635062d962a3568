//! Three templates in one program. They share their run-time routines, so each adds little more than its tables.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Error, qr_format};

fn show_all(id: u32) -> Result<(), Error> {
    black_box(&qr_format!("https://example.com/device/setup?id={id:08x}", M)?);
    black_box(&qr_format!("https://example.com/device/manual?id={id:08x}", M)?);
    black_box(&qr_format!("https://example.com/device/support?id={id:08x}", M)?);
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| show_all(black_box(0xa1b2_c3d4)).is_ok())
}
