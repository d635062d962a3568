//! Makes a link to an IP address.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::net::Ipv4Addr;

use const_qr::qr_format;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::measure(|| {
        let ip = black_box(Ipv4Addr::new(192, 168, 178, 101));
        let Ok(code) = qr_format!("http://{ip:.15}/", M) else { return false };
        black_box(&code);
        true
    })
}
