//! Checks that for any field values, a payload builder gives either a one-line error, or text in which no value spills
//! into another field.

#![no_main]

use qr_core::Error;
use qr_core::payload::{Contact, Epc, Flow, Gs1, Matter, Totp, Wifi};

/// Each input byte from 128 up expands to one of these words, so that the fuzzer quickly finds input that passes
/// validation.
const WORDS: &str = "(01)09501101530003 (10) (17)301231 (8013) 1987654Ad4X4bL5ttr2310c2K (8007) NO9386011117947 (253) \
                     (7003) (8008) (7250) (423) (4330) [21] 0109501101530003 301231 RF18539007547034 BHBLDEHH a@b ä 😀 \
                     (4300) (4309) (7258) (8006) (8011) (8030) (235) (414) (415) (8020) 9501101530003 276 \
                     CH9300762011623852957 https://a.example JBSWY3DP \u{202A} \u{200B} \u{2011} \u{A0} \u{3000}";

fn text(result: Result<impl ToString, Error>) -> Option<String> {
    if let Err(error) = &result {
        let message = error.to_string();
        assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
    }
    result.ok().map(|text| text.to_string())
}

/// Trims both ends of `field`, removing the kinds of space and invisible character that occur in `WORDS`.
fn trim(field: &str) -> &str {
    field.trim_matches([' ', '\u{202A}', '\u{200B}', '\u{A0}', '\u{3000}'])
}

/// Like `trim`, but returns the field unchanged if only ASCII spaces would be removed.
fn trim_pasted(field: &str) -> &str {
    if trim(field) == field.trim_matches(' ') { field } else { trim(field) }
}

/// Checks that the path and query of a link consist of identifier and value pairs that come from `bracketed`.
fn check_digital_link(path_and_query: &str, bracketed: &str) {
    let parts: Vec<&str> = path_and_query.split(['/', '?', '&', '=']).skip(1).collect();
    for pair in parts.chunks(2) {
        let mut escapes = pair[1].split('%');
        let mut value = escapes.next().unwrap().to_string();
        for escape in escapes {
            value.push(char::from(u8::from_str_radix(&escape[..2], 16).unwrap()));
            value.push_str(&escape[2..]);
        }
        let elements = [format!("({}){value}", pair[0]), format!("[{}]{value}", pair[0])];
        assert!(elements.iter().any(|element| bracketed.contains(element)), "{path_and_query}");
    }
}

libfuzzer_sys::fuzz_target!(|input: (u16, u16, u16, u32, u64, &[u8])| {
    let (vendor, product, discriminator, passcode, cents, bytes) = input;
    let words: Vec<&str> = WORDS.split(' ').collect();
    let to_text = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => words[usize::from(index) % words.len()].into(),
        None => String::from(char::from(byte)),
    };
    let source: String = bytes.iter().map(to_text).collect();
    let mut fields = source.split('|');
    let [a, b, c, d, e, f, g] = [(); 7].map(|()| fields.next().unwrap_or_default());

    text(Gs1::check_raw(bytes).map(|()| ""));
    text(Gs1::check_raw(a.as_bytes()).map(|()| ""));
    if let Some(raw) = text(Gs1::new(a).text()) {
        assert!(Gs1::check_raw(raw.as_bytes()).is_ok(), "{raw:?}");
    }
    assert!(text(Gs1::new(a).check().map(|()| "")).is_none() || Gs1::new(a).text().is_ok());
    if let Some(link) = text(Gs1::new(a).digital_link(b).text()) {
        check_digital_link(link.strip_prefix(b.trim_end_matches('/')).unwrap(), a);
    }
    let contact = Contact::new(a, b).display_name(b).organization(c).note(c).mobile(d).email(e).url(f);
    if let Some(card) = text(contact.address(g, "", "", "", g).text()) {
        // A field of only ASCII spaces is kept, unless it is an e-mail address or a URL.
        let fields = [trim_pasted(c), trim_pasted(c), trim_pasted(d), trim(e), trim(f), trim_pasted(g)];
        let lines = 5 + fields.iter().filter(|field| !field.is_empty()).count();
        assert_eq!([card.matches("\r\n").count(), card.matches('\r').count(), card.matches('\n').count()], [lines; 3]);
    }
    let transfer = Epc::new(a, b).cents(cents >> (cents % 64)).bic(c).purpose(d).reference(e).remittance(f);
    text(transfer.check().map(|()| ""));
    if let Some(transfer) = text(transfer.information(g).text()) {
        let lines: Vec<&str> = transfer.lines().chain([""; 5]).collect();
        assert_eq!([lines[5], lines[8], lines[10], lines[11]], [trim_pasted(a), d, trim_pasted(f), trim_pasted(g)]);
    }
    if let Some(link) = text(Totp::new(a, b, c.as_bytes()).digits(vendor as u8).period(passcode).text()) {
        assert!(link.is_ascii() && !link.contains([' ', '#']));
        assert_eq!((link.matches('?').count(), link.matches('&').count()), (1, 2 + usize::from(!a.is_empty())));
    }
    if let Some(link) = text(Totp::base32("", "a", c).text()) {
        let secret: String = c.chars().filter(char::is_ascii_alphanumeric).collect();
        assert_eq!(link, format!("otpauth://totp/a?secret={}", secret.to_uppercase()));
    }
    for (flow, digits) in [(Flow::Standard, 11), (Flow::Custom, 21)] {
        let device = Matter::new(vendor, product, discriminator, passcode).flow(flow);
        let lengths = [text(device.text()), text(device.manual_code())].map(|text| text.map(|text| text.len()));
        assert!(lengths == [None, None] || lengths == [Some(22), Some(digits)]);
    }
    for network in [Wifi::wpa(a, b), Wifi::wep(a, b)] {
        assert!(text(network.check().map(|()| "")).is_none() || network.text().is_ok());
    }
});
