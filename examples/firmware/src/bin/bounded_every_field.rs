//! Uses every kind of field in bounded templates, with good and bad values, for the proof that they cannot panic.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::net::Ipv4Addr;

use const_qr::{Error, Wifi, qr_format};

const SITE: &str = "HTTPS://EXAMPLE.COM";

fn show_all(small: u8, large: u128, mac: [u8; 6], ip: Ipv4Addr, text: &str) -> Result<(), Error> {
    black_box(&qr_format!("{SITE}/{small:.2}{large:.32X}/{large:039}/{mac:012x}/{ip:.15A}/{text:.4A}{mac:6}", H)?);
    black_box(&qr_format!("WIFI:S:{text:.4};P:{:.8};;", Wifi::escape(text))?);
    black_box(&qr_format!("点{:.4}", text.as_bytes(), charset = kanji, rmqr)?);
    black_box(&qr_format!("{text:.4}", L, version = M3)?.widen::<64>());
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let (large, mac, ip) = black_box((u128::MAX, *b"abcdef", Ipv4Addr::BROADCAST));
        let is_shown = |small, text| show_all(black_box(small), large, mac, ip, black_box(text)).is_ok();
        is_shown(99, "A:CD") && is_shown(0, "") && !is_shown(100, "") && !is_shown(0, "ABCDE") && !is_shown(0, "é")
    })
}
