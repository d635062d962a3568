//! Shows a code in each of the three ways, with no std and no heap: baked, from a template, and fully encoded.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::net::Ipv4Addr;

use const_qr::render::Graphic;
use const_qr::{Encoder, Error, Level, Qr, QrBuf, Wifi, buffer_len, qr_format, qr_text};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::{Dimensions, Drawable};
use firmware::display::Display;

/// Encoded and drawn by the compiler: only the finished text is in flash.
static SETUP: &str = qr_text!("https://example.com/setup", M);

/// What a real device would read from its ID registers, its DHCP client and its flash.
struct Settings {
    id: u32,
    ip: Ipv4Addr,
    ssid: &'static str,
    key: &'static str,
}

/// Draws a code as large as the OLED allows.
fn show(title: &str, code: &Qr) -> Result<(), Error> {
    let mut display = Display::UNLIT;
    let Ok(()) = Graphic::new(code, Off, On).min_quiet_zone(2).centered_in(display.bounding_box())?.draw(&mut display);
    hprintln!("On the display, {}:\n{}", title, display);
    Ok(())
}

fn show_codes(settings: &Settings) -> Result<(), Error> {
    hprintln!("Baked:\n{}", SETUP);

    // The compiler bakes all of this code but the id.
    let code = qr_format!("https://example.com/device/setup?id={:08x}", settings.id, M)?;
    hprintln!("From a template:\n{}", code);

    // These values vary in length, so their fields have a bound.
    let code = qr_format!("http://{:.15}/", settings.ip, M)?;
    show("the address", &code)?;
    let code =
        qr_format!("WIFI:S:{:.32};T:WPA;P:{:.63};;", Wifi::escape(settings.ssid), Wifi::escape(settings.key), L)?;
    show("the network", &code)?;

    // Only text that has no useful bound needs the encoder, which makes each code as small as its text allows.
    let url = black_box("https://example.com/device?serial=SN00421337");
    let mut code = QrBuf::<{ buffer_len(10) }>::new();
    Encoder::new(Level::M).encode_into(url, &mut code)?;
    hprintln!("Encoded at run time:\n{}", code);
    Ok(())
}

#[entry]
fn main() -> ! {
    let settings =
        Settings { id: 0xa1b2_c3d4, ip: Ipv4Addr::new(192, 168, 4, 10), ssid: "Café Lamp", key: "open;sesame" };
    firmware::exit(show_codes(black_box(&settings)).inspect_err(|error| hprintln!("{}", error)).is_ok())
}
