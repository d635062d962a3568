//! The payload builders, against published examples. `scripts/check/payloads.py` compares them with outside parsers.

mod contact;
mod digital_link;
mod epc;
mod gs1;
mod matter;
mod support;
mod totp;
mod wifi;

use const_qr::payload::{Contact, DigitalLink, Epc, Gs1, Matter, Totp};
use const_qr::{Charset, Encoder, Level, qr};

use crate::support::encoded;

#[test]
fn each_bakes_to_the_code_of_its_text() {
    const CONTACT: Contact = Contact::new("Gïven", "Family").phone("+1 555 0100");
    const TRANSFER: Epc = Epc::new("Payee", "DE89 3704 0044 0532 0130 00").cents(1205);
    const KEY: Totp = Totp::new("Issuer", "account", b"the secret as raw bytes");
    const DEVICE: Matter = Matter::new(0xFFF1, 0x8000, 3840, 20202021);
    const ELEMENTS: Gs1 = Gs1::new("(01)09501101530003(10)AB12(17)301231");
    const LINK: DigitalLink = ELEMENTS.digital_link("https://id.gs1.org");
    let encoder = Encoder::new(Level::M);
    assert_eq!(qr!(LINK), encoded(encoder, "https://id.gs1.org/01/09501101530003/10/AB12?17=301231"));
    assert_eq!(qr!(CONTACT), encoded(encoder, &CONTACT.text().unwrap()));
    assert_eq!(qr!(TRANSFER), encoded(encoder, &TRANSFER.text().unwrap()));
    assert_eq!(qr!(KEY), encoded(encoder, &KEY.text().unwrap()));
    assert_eq!(qr!(DEVICE), encoded(encoder, &DEVICE.text().unwrap()));
    assert_eq!([qr!(ELEMENTS), qr!(ELEMENTS, gs1)], [qr!("010950110153000310AB12\x1D17301231", gs1); 2]);
    assert_eq!(qr!(ELEMENTS, version = 1, split), qr!("010950110153000310AB12\x1D17301231", version = 1, gs1, split));
}

#[test]
fn a_transfer_bakes_in_any_charset_that_gives_utf_8() {
    const ASCII: Epc = Epc::new("Miller", "DE89370400440532013000");
    const UMLAUT: Epc = Epc::new("Müller", "DE89370400440532013000");
    let encoder = Encoder::new(Level::M);
    assert_eq!(qr!(ASCII, charset = latin1), encoded(encoder, &ASCII.text().unwrap()));
    assert_eq!(qr!(UMLAUT), encoded(encoder, &UMLAUT.text().unwrap()));
    assert_eq!(qr!(UMLAUT, charset = utf8_bare), encoded(encoder.charset(Charset::Utf8Bare), &UMLAUT.text().unwrap()));
}

#[test]
fn the_longest_text_bakes_whole() {
    const TITLE: &str = match str::from_utf8(&[b'a'; 964]) {
        Ok(text) => text,
        Err(_) => panic!(),
    };
    const CONTACT: Contact = Contact::new("A", "").title(TITLE);
    assert_eq!(CONTACT.text().unwrap().len(), 1024);
    assert_eq!(qr!(CONTACT, L), encoded(Encoder::new(Level::L), &CONTACT.text().unwrap()));
}

#[test]
fn debug_output_leaves_secrets_out() {
    let (key, device) = (Totp::new("Issuer", "account", b"zzz"), Matter::new(0xFFF1, 0x8000, 3840, 20202021));
    let debug = format!("{key:?} {:?} {device:?} {:?}", key.text(), device.text());
    let debug = format!("{debug} {:?} {:?}", Totp::base32("", "account", "PJ5HU"), device.manual_code());
    assert!(["Issuer", "account", "3840", "PayloadText"].iter().all(|shown| debug.contains(shown)), "{debug}");
    assert!(!["zzz", "122", "PJ5HU", "20202021", "MT:", "3497"].iter().any(|secret| debug.contains(secret)), "{debug}");
}

#[test]
fn the_text_of_a_payload_derefs_to_str() {
    let text = Gs1::new("(10)A").text().unwrap();
    assert_eq!((format!("{text:>4}").as_str(), text.as_ref(), text.len()), (" 10A", "10A", 3));
}
