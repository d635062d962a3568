//! Uses every kind of field, with good and bad values, for the proof that a template cannot panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use const_qr::{Error, Wifi, qr_format};

const SITE: &str = "HTTPS://EXAMPLE.COM";

fn show_all(small: u8, large: u128, key: &str) -> Result<(), Error> {
    black_box(&qr_format!("{SITE}/{small:02}{large:032X}/{large:039}/{small:02x}?{key:4}", H)?);
    black_box(&qr_format!("点{key:4}", charset = kanji, rmqr)?);
    black_box(&qr_format!("{small:05}", L, version = M1)?);
    black_box(&qr_format!("WIFI:S:{key:4};P:{:4};{:4A}{:04x};", Wifi::escape(key), b"ABCD", [small; 2])?);
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let is_shown = |small, key| show_all(black_box(small), black_box(u128::MAX), black_box(key)).is_ok();
        is_shown(99, "abcd") && !is_shown(100, "abcd") && !is_shown(0, "abcde") && !is_shown(0, "abé")
    })
}
