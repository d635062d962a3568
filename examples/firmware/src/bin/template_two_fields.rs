//! A Wi-Fi login with a number and a text field.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (unit, key) = black_box((0x2A7Fu16, "open-sesame!"));
        let Ok(code) = qr_format!("WIFI:S:Lamp-{unit:04X};T:WPA;P:{key:12};;", Q) else { return false };
        black_box(&code);
        true
    })
}
