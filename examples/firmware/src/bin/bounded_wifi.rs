//! Makes a Wi-Fi code from a name and a key of any length.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Wifi, qr_format};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (ssid, key) = (Wifi::escape(black_box("Café")), Wifi::escape(black_box("correct;horse")));
        let Ok(code) = qr_format!("WIFI:S:{ssid:.32};T:WPA;P:{key:.63};;", L) else { return false };
        black_box(&code);
        true
    })
}
