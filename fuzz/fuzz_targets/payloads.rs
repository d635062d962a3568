//! Any fields: a payload gives an error of one line, or text that no field has broken out of.

#![no_main]

use qr_core::Error;
use qr_core::payload::{Contact, Epc, Gs1, Matter, Totp, Wifi};

/// Bytes from 128 up stand for these, so that the fuzzer soon gets past the checks.
const WORDS: &str = "(01)09501101530003 (10) (17)301231 (8013) 1987654Ad4X4bL5ttr2310c2K (8007) NO9386011117947 (253) \
                     (7003) (8008) (7250) (423) (4330) [21] 0109501101530003 301231 RF18539007547034 BHBLDEHH a@b ä 😀";

fn text(result: Result<impl ToString, Error>) -> Option<String> {
    if let Err(error) = &result {
        let message = error.to_string();
        assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
    }
    result.ok().map(|text| text.to_string())
}

libfuzzer_sys::fuzz_target!(|input: (u16, u16, u16, u32, u64, &[u8])| {
    let (vendor, product, discriminator, passcode, cents, bytes) = input;
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let spell = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => words[usize::from(index) % words.len()].into(),
        None => String::from(char::from(byte)),
    };
    let source: String = bytes.iter().map(spell).collect();
    let mut fields = source.split('|');
    let [a, b, c, d, e, f, g] = [(); 7].map(|()| fields.next().unwrap_or_default());

    text(Gs1::check_raw(bytes).map(|()| ""));
    text(Gs1::check_raw(a.as_bytes()).map(|()| ""));
    if let Some(raw) = text(Gs1::new(a).text()) {
        assert!(Gs1::check_raw(raw.as_bytes()).is_ok(), "{raw:?}");
    }
    let contact = Contact::new(a, b).organization(c).title(c).phone(d).email(e).url(f).address(g, "", "", "", g);
    if let Some(card) = text(contact.text()) {
        let lines = 5 + [c, c, d, e, f, g].iter().filter(|field| !field.is_empty()).count();
        assert_eq!([card.matches("\r\n").count(), card.matches('\r').count(), card.matches('\n').count()], [lines; 3]);
    }
    let transfer = Epc::new(a, b).cents(cents >> (cents % 64)).bic(c).purpose(d).reference(e).remittance(f);
    if let Some(transfer) = text(transfer.information(g).text()) {
        let lines: Vec<&str> = transfer.lines().chain([""; 4]).collect();
        assert_eq!([lines[5], lines[8], lines[10], lines[11]], [a, d, f, g]);
    }
    if let Some(link) = text(Totp::new(a, b, c.as_bytes()).digits(vendor as u8).period(passcode).text()) {
        assert!(link.is_ascii() && !link.contains([' ', '#']));
        assert_eq!((link.matches('?').count(), link.matches('&').count()), (1, 2 + usize::from(!a.is_empty())));
    }
    assert!(text(Matter::new(vendor, product, discriminator, passcode).text()).is_none_or(|text| text.len() == 22));
    for network in [Wifi::wpa(a, b), Wifi::wep(a, b)] {
        assert!(text(network.check().map(|()| "")).is_none() || network.text().is_ok());
    }
});
