//! The positional and named arguments of `qr_format!`.

use const_qr::{Error, Level, QrBuf, Version, qr, qr_format};

use super::SITE;
use crate::support::*;

struct Device {
    id: u32,
    name: String,
}

impl Device {
    fn link(&self, major: Option<u8>) -> Option<QrBuf> {
        Some(qr_format!("{SITE}/d/{:08x}?v={v:.3}&n={:.9}", self.id, self.name, v = major?, Q).ok()?.widen())
    }
}

#[test]
fn arguments_are_any_expressions_and_come_before_the_level() {
    let device = Device { id: 0xBEEF, name: "lamp".into() };
    let code = device.link(Some(12)).unwrap();
    assert_eq!((decoded_bytes(&code), code.level()), (b"https://example.com/d/0000beef?v=12&n=lamp".into(), Level::Q));
    assert!(device.link(None).is_none());

    let code = qr_format!("{1:.9}{0:02}{1:4}{:03}", 1 + 2u8, device.name.to_uppercase(), H, mask = 2).unwrap();
    assert_eq!((decoded_bytes(&code), code.level(), code.mask()), (b"LAMP03LAMP003".into(), Level::H, 2));
}

#[test]
fn each_argument_is_evaluated_once_in_the_order_of_the_call() {
    let mut count = 0u8;
    let mut next = || {
        count += 1;
        count
    };
    let code = qr_format!("{b:01}{a:01}{1:01}{0:01}{a:01}{0:01}", next(), next(), a = next(), b = next()).unwrap();
    assert_eq!((decoded_bytes(&code), count), (b"432131".into(), 4));
}

#[test]
fn the_name_of_an_option_is_never_an_argument() {
    let version = 12u8;
    let code = qr_format!("{version:02}", version = 5).unwrap();
    assert_eq!((decoded_bytes(&code), code.version()), (b"12".into(), Version::Standard(5)));
}

#[test]
fn literals_and_constants_are_arguments_too() {
    mod config {
        pub const PORT: u16 = 443;
    }
    let baked = qr!("https://example.com:443/a/16");
    assert_eq!(qr_format!("{}:{port}/{}/{}", SITE, "a", 0x10, port = config::PORT).unwrap(), baked);
    assert_eq!(qr_format!("{}/{}", "https://example.com:443/a", 16).unwrap(), baked);
    assert_eq!(
        decoded_bytes(&qr_format!("{:04}{:.3}{:.20}", 42, config::PORT, 5_000_000_000).unwrap()),
        b"00424435000000000"
    );
}

#[test]
fn a_name_in_capitals_need_not_be_a_constant() {
    #![allow(non_snake_case)]
    static SERIAL: u32 = 1000;
    fn numbered<const NUMBER: u8>() -> Result<QrBuf<63>, Error> {
        qr_format!("{NUMBER:02}")
    }
    let COUNT = 1000u32;
    assert!(qr_format!("{SERIAL:03}").is_err() && qr_format!("{COUNT:03}").is_err());
    assert_eq!(decoded_bytes(&numbered::<7>().unwrap()), b"07");
}

#[test]
fn an_error_names_the_argument_but_never_shows_a_literal() {
    let device = Device { id: 100, name: "lamp".into() };
    let message = |result: Result<QrBuf<63>, Error>| result.unwrap_err().to_string();
    assert_eq!(message(qr_format!("{:02}", device.id)), "`device.id` must fit in 2 digits");
    assert_eq!(message(qr_format!("{n:.3}", n = device.name)), "`n` must fit in 3 bytes");
    assert_eq!(message(qr_format!("{:03}{:.3}", device.id, "secret")), "argument 2 must fit in 3 bytes");
}
